#include "tools/api/holder.hpp"

#include "runtime/values/number.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::api {
namespace {

// The entry in the list, the counts of the shared pointer, and what it points to.
constexpr std::size_t bytes_to_hold = 4 * sizeof(void*) + sizeof(Stack::Value::Held);

}  // namespace

Stack::Type public_type_of(lw::Value value) {
  if (value.is_number()) return Number(value).is_integer() ? Stack::Type::Integer : Stack::Type::Real;
  switch (value.type()) {
    case Type::Null: return Stack::Type::Null;
    case Type::Undefined: return Stack::Type::Undefined;
    case Type::Boolean: return Stack::Type::Boolean;
    case Type::String: return Stack::Type::String;
    case Type::Symbol: return Stack::Type::Symbol;
    case Type::Array: return Stack::Type::List;
    case Type::Object: return Stack::Type::Object;
    case Type::Function: return Stack::Type::Function;
    default: return Stack::Type::Other;
  }
}

Stack::Type Stack::Value::type() const { return held_ ? public_type_of(held_->value) : Type::Null; }

Stack::Value Holder::hold(lw::Value value) {
  if (held_.size() == held_.capacity()) {
    forget_released();
    // With half of the room free, the next search is paid for.
    if (const std::size_t wanted = 2 * held_.size() + 1; wanted > held_.capacity()) {
      runtime.heap.charge((wanted - held_.capacity()) * bytes_to_hold);
      held_.reserve(wanted);
    }
  }
  Stack::Value result;
  result.held_ = std::make_shared<Stack::Value::Held>(Stack::Value::Held{value, self_});
  held_.emplace_back(result.held_);
  return result;
}

lw::Value Holder::value_of(const Stack::Value& held) const {
  if (!held.held_) return Null{};
  const std::shared_ptr<const Holder> holder = held.held_->holder.lock();
  if (!holder) throw Error{Error::Kind::Value, "This value belongs to an engine that is gone."};
  if (&holder->runtime != &runtime) throw Error{Error::Kind::Value, "This value belongs to another engine."};
  return held.held_->value;
}

Function* Holder::caller() {
  if (caller_ == nullptr) {
    Builder code("a call from C++");
    caller_ = make_function(runtime.heap, code.emit(lw::Op::ApplyList).emit(lw::Op::Nip));
  }
  return caller_;
}

std::size_t Holder::outside_bytes() const { return held_.capacity() * bytes_to_hold; }

void Holder::trace(Tracer& tracer) {
  forget_released();
  if (held_.size() < held_.capacity() / 4) held_.shrink_to_fit();
  for (const auto& entry : held_) {
    if (const auto held = entry.lock()) tracer.mark(held->value);
  }
  tracer.mark(caller_);
}

void Holder::forget_released() {
  std::erase_if(held_, [](const auto& entry) { return entry.expired(); });
}

}  // namespace lw::api

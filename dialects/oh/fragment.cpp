#include "dialects/oh/fragment.hpp"

#include "runtime/dialect.hpp"
#include "runtime/runtime.hpp"

namespace lw::oh {

Fragment& Fragment::emit(Instruction instruction) {
  if (holds_alternative<Referent*>(instruction.operand))
    pins_->push_back(static_cast<HeapObject*>(instruction.referent()));
  instruction.span = span;
  instructions_.push_back(instruction);
  return *this;
}

Fragment& Fragment::call(Function* function) {
  if (function->instruction) return emit(*function->instruction);
  const Dialect* owner = function->code->built_into;
  const bool is_own_native = function->native != nullptr && (owner == nullptr || owner->info.name == "oh");
  if (!is_own_native) return push(function).emit(Op::Call);
  const std::vector<Instruction>& intrinsic = function->code->intrinsic;
  return intrinsic.size() == 1 ? emit(intrinsic.front()) : emit(Op::CallNative, function);
}

Fragment& Fragment::load(const Entry& binding) {
  return binding.cell != nullptr ? emit(Op::LoadBinding, binding.cell)
                                 : emit({Op::LoadLocal, binding.layout, binding.index});
}

Fragment& Fragment::store(const Entry& binding) {
  return binding.cell != nullptr ? emit(Op::StoreBinding, binding.cell)
                                 : emit({Op::StoreLocal, binding.layout, binding.index});
}

Fragment& Fragment::append(const Fragment& other) {
  for (Instruction instruction : other.instructions_) {
    if (holds_alternative<Label>(instruction.operand)) instruction.operand = Label{label_count_ + instruction.target()};
    instructions_.push_back(instruction);
  }
  label_count_ += other.label_count_;
  waits = waits || other.waits;
  return *this;
}

Fragment Fragment::with_locals(LocalsLayout& layout, bool can_be_shared) const {
  Fragment result(*pins_, span);
  const auto keeps = [](const Instruction& each) { return each.kept_change() != 0; };
  if (can_be_shared || std::any_of(instructions_.begin(), instructions_.end(), keeps))
    return result.emit(Op::SaveRegister, Register::Locals)
        .emit(Op::NewLocals, &layout)
        .append(*this)
        .emit(Op::RestoreRegister);

  const auto is_own = [&](const Instruction& each, Op op) { return each.op == op && each.referent() == &layout; };
  constexpr int unplaced = -1;
  std::vector<int> slots(layout.size, unplaced);
  auto free_slot = static_cast<int>(layout.size);
  // A `bind` at the start keeps its values as they come. The other locals start at zero.
  Fragment rest = *this;
  auto each = rest.instructions_.begin();
  for (; each != rest.instructions_.end() && is_own(*each, Op::StoreLocal) && slots[each->immediate] == unplaced;
       ++each) {
    slots[each->immediate] = --free_slot;
    result.instructions_.push_back({.op = Op::Keep, .span = each->span});
  }
  rest.instructions_.erase(rest.instructions_.begin(), each);
  for (int& slot : slots) {
    if (slot != unplaced) continue;
    slot = --free_slot;
    result.push(UnifiedNumber{0}).emit(Op::Keep);
  }
  for (Instruction& access : rest.instructions_) {
    if (is_own(access, Op::LoadLocal) || is_own(access, Op::StoreLocal))
      access = {access.op == Op::LoadLocal ? Op::PushKept : Op::SetKept, {}, slots[access.immediate], access.span};
  }
  return result.append(rest).emit({Op::Forget, {}, static_cast<std::int32_t>(layout.size)});
}

void Fragment::detach_calls() {
  for (Instruction& instruction : instructions_) instruction.detaches = true;
}

void Fragment::await_after(const std::vector<std::size_t>& token_ends) {
  const std::vector<Instruction> original = std::exchange(instructions_, {});
  auto token_end = token_ends.begin();
  for (std::size_t index = 0; index < original.size(); ++index) {
    instructions_.push_back(original[index]);
    if (token_end == token_ends.end() || *token_end != index + 1) continue;
    instructions_.push_back({.op = Op::Await, .span = original[index].span});
    ++token_end;
  }
  waits = true;
}

Code* Fragment::finish(std::string name, Scope& home) const {
  Builder code(std::move(name));
  for (std::uint32_t count = 0; count < label_count_; ++count) code.label();
  for (const Instruction& instruction : instructions_) {
    instruction.op == Op::Label ? code.place(Label{instruction.target()}) : code.at(instruction.span).emit(instruction);
  }
  auto* result = home.runtime.heap.make<Code>(code.at(span).finish(), &home);
  pins_->push_back(result);
  return result;
}

}  // namespace lw::oh

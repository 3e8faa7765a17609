// Arrays and objects. What an inline cache holds at this moment becomes constants in the code.
#include "runtime/jit/x86/compiler.hpp"
#include "runtime/lookup/method_cache.hpp"
#include "runtime/lookup/property_cache.hpp"

namespace lw::jit {

void Compiler::items_at_hand(const x86::Gp& holder, int sequence) {
  const asmjit::Label otherwise = declined();
  const asmjit::Label is_current = as_.newLabel();
  as_.mov(x86::rcx, x86::qword_ptr(holder, sequence + Layout::sequence_version));
  as_.test(x86::rcx, x86::rcx);
  as_.short_().jz(is_current);
  as_.cmp(x86::qword_ptr(x86::rcx, Layout::version_next), 0);
  as_.jne(otherwise);
  as_.bind(is_current);
  as_.mov(x86::rcx, x86::qword_ptr(holder, sequence + Layout::sequence_items));
}

bool Compiler::lower_collection() {
  switch (step_->op) {
    case Op::KeepDepth: {
      const Unboxed depth = fresh(Type::Integer);
      as_.lea(depth.gp(), context_.data.address(-1));
      as_.sub(depth.gp(), in_task(Layout::data_floor));
      as_.sar(depth.gp(), 4);
      keep(depth);
      return true;
    }
    case Op::Length: {
      const std::optional<Unboxed> holder = typed_input(0, types_of({Type::Array, Type::String}));
      if (!holder) return false;
      const x86::Gp object = in_register(*holder);
      const x86::Gp count = fresh(Type::Integer).gp();
      const bool is_text = holder->is(Type::String);
      as_.mov(count.r32(),
              x86::dword_ptr(object, is_text ? Layout::string_size : Layout::array_elements + Layout::sequence_size));
      if (is_text) {
        as_.cmp(count.r32(), x86::dword_ptr(object, Layout::string_code_points));
        guard(Condition::kE);
      }
      return give_count(1, count);
    }
    case Op::GetElement:
    case Op::SetElement: return lower_element();
    case Op::GetProperty:
    case Op::SetProperty: {
      const std::optional<Unboxed> holder = typed_input(0, types_of({Type::Object}));
      return holder && lower_property(*holder, 1);
    }
    case Op::GetMethod: return lower_method();
    default: return false;
  }
}

bool Compiler::lower_element() {
  const int above = step_->op == Op::SetElement ? 1 : 0;
  const std::optional<Unboxed> holder = typed_input(above + 1, types_of({Type::Array}));
  const std::optional<Unboxed> index =
      holder ? typed_input(above, types_of({Type::Integer, Type::UnifiedNumber})) : std::nullopt;
  if (!holder || !index) return false;
  const Unboxed element = above == 1 ? input(0) : Unboxed{};
  const x86::Gp array = in_register(*holder);
  if (index->is(Type::Integer)) {
    index->bits ? as_.mov(x86::rdx, *index->bits) : as_.mov(x86::rdx, index->gp());
  } else {
    // NaN converts to an index that is out of range.
    const x86::Xmm number = in_vector(*index);
    as_.cvttsd2si(x86::rdx, number);
    as_.xorps(x86::xmm0, x86::xmm0);
    as_.cvtsi2sd(x86::xmm0, x86::rdx);
    as_.ucomisd(x86::xmm0, number);
    guard(Condition::kE);
  }
  as_.mov(x86::eax, x86::dword_ptr(array, Layout::array_elements + Layout::sequence_size));
  as_.cmp(x86::rdx, x86::rax);
  guard(Condition::kB);
  items_at_hand(array, Layout::array_elements);
  as_.shl(x86::rdx, 4);
  const x86::Mem place = x86::qword_ptr(x86::rcx, x86::rdx);
  if (above == 0) return give(2, load(place, expected_result()));
  as_.cmp(x86::byte_ptr(array, Layout::array_is_mutable), 0);
  guard(Condition::kNE);
  store(place, element);
  context_.data.pop(2);
  return true;
}

/// A store finds its value at that depth.
bool Compiler::lower_property(const Unboxed& holder, int value_depth) {
  std::vector<PropertyCache::Entry> seen;
  for (const PropertyCache::Entry& entry : step_->property->entries) {
    if (entry.shape != nullptr) seen.push_back(entry);
  }
  if (seen.empty()) return step_->op != Op::GetProperty && lower_addition(holder, value_depth);
  const bool is_store = step_->op != Op::GetProperty;
  const Unboxed value = is_store ? input(value_depth) : Unboxed{};
  const x86::Gp object = in_register(holder);
  const asmjit::Label otherwise = declined();
  const asmjit::Label found = as_.newLabel();
  for (const PropertyCache::Entry& entry : seen) {
    // An object may own less of a dictionary than another with its shape.
    if (!entry.shape->is_shared() || seen.size() > 1) as_.mov(x86::edx, entry.index);
    as_.mov(x86::rax, keep_alive(entry.shape));
    as_.cmp(x86::rax, x86::qword_ptr(object, Layout::object_shape));
    &entry == &seen.back() ? as_.jne(otherwise) : as_.je(found);
  }
  as_.bind(found);
  const bool is_fixed = seen.size() == 1 && seen.front().shape->is_shared();
  if (!is_fixed) {
    as_.cmp(x86::edx, x86::dword_ptr(object, Layout::object_values + Layout::sequence_size));
    guard(Condition::kB);
    as_.shl(x86::rdx, 4);
  }
  items_at_hand(object, Layout::object_values);
  const x86::Mem place = is_fixed ? x86::qword_ptr(x86::rcx, static_cast<int>(seen.front().index) * Layout::value)
                                  : x86::qword_ptr(x86::rcx, x86::rdx);
  if (!is_store) return give(1, load(place, expected_result()));
  as_.cmp(x86::byte_ptr(object, Layout::object_is_mutable), 0);
  guard(Condition::kNE);
  store(place, value);
  context_.data.pop(value_depth + 1);
  return true;
}

/// As Sequence::try_append.
void Compiler::append(const x86::Gp& holder, int sequence, const Unboxed& value) {
  items_at_hand(holder, sequence);
  as_.mov(x86::eax, x86::dword_ptr(holder, sequence + Layout::sequence_size));
  as_.shl(x86::rax, 4);
  as_.add(x86::rcx, x86::rax);
  as_.mov(x86::rdx, x86::qword_ptr(holder, sequence + Layout::sequence_buffer));
  as_.test(x86::rdx, x86::rdx);
  guard(Condition::kNZ);
  as_.mov(x86::eax, x86::dword_ptr(x86::rdx, Layout::buffer_last));
  as_.cmp(x86::eax, x86::dword_ptr(x86::rdx, Layout::buffer_capacity));
  guard(Condition::kB);
  as_.shl(x86::rax, 4);
  as_.lea(x86::rax, x86::ptr(x86::rdx, x86::rax, 0, Layout::buffer));
  as_.cmp(x86::rax, x86::rcx);
  guard(Condition::kE);
  store(x86::qword_ptr(x86::rcx), value);
  as_.inc(x86::dword_ptr(x86::rdx, Layout::buffer_last));
  as_.inc(x86::dword_ptr(holder, sequence + Layout::sequence_size));
}

/// As Object::try_add.
bool Compiler::lower_addition(const Unboxed& holder, int value_depth) {
  const PropertyCache::Addition addition = step_->property->addition;
  if (addition.after == nullptr) return false;
  const Unboxed value = input(value_depth);
  const x86::Gp object = in_register(holder);
  as_.mov(x86::rax, keep_alive(addition.before));
  as_.cmp(x86::rax, x86::qword_ptr(object, Layout::object_shape));
  guard(Condition::kE);
  for (const int flag : {Layout::object_is_instance, Layout::object_is_mutable, Layout::object_is_prototype}) {
    as_.cmp(x86::byte_ptr(object, flag), 0);
    guard(flag == Layout::object_is_prototype ? Condition::kE : Condition::kNE);
  }
  append(object, Layout::object_values, value);
  as_.mov(x86::rax, keep_alive(addition.after));
  as_.mov(x86::qword_ptr(object, Layout::object_shape), x86::rax);
  context_.data.pop(value_depth + 1);
  return true;
}

bool Compiler::lower_method() {
  std::vector<MethodCache::Entry> seen;
  for (const MethodCache::Entry& entry : step_->methods->entries) {
    if (entry.shape != nullptr) seen.push_back(entry);
  }
  const std::optional<Unboxed> receiver = seen.empty() ? std::nullopt : typed_input(0, types_of({Type::Object}));
  if (!receiver) return false;
  const x86::Gp object = in_register(*receiver);
  const Unboxed method = seen.size() == 1 ? Unboxed::constant(Value(seen.front().method).raw()) : fresh(Type::Function);
  const asmjit::Label otherwise = declined();
  const asmjit::Label found = as_.newLabel();
  for (const MethodCache::Entry& entry : seen) {
    const bool is_last = &entry == &seen.back();
    const asmjit::Label next = is_last ? otherwise : as_.newLabel();
    as_.mov(x86::rax, keep_alive(entry.prototype));
    as_.cmp(x86::rax, x86::qword_ptr(object, Layout::object_receiver_class));
    as_.jne(next);
    as_.mov(x86::rax, keep_alive(entry.shape));
    as_.cmp(x86::rax, x86::qword_ptr(object, Layout::object_shape));
    as_.jne(next);
    if (!method.bits) as_.mov(method.gp(), address_of(entry.method));
    if (is_last) break;
    as_.jmp(found);
    as_.bind(next);
  }
  as_.bind(found);
  return give(0, method);
}

}  // namespace lw::jit

// Arrays, and the characters of ASCII text.
#include "runtime/jit/x86/compiler.hpp"
#include "runtime/runtime.hpp"

namespace lw::jit {
namespace {

x86::Mem size_of_array(const x86::Gp& array) {
  return x86::dword_ptr(array, Layout::array_elements + Layout::sequence_size);
}

/// Null if the loop must do it: to collect, to report an error, or because two halves of a character may meet.
String* try_concatenate(String* left, String* right, Task* task) noexcept {
  if (task->heap().wants_collection() || !(right->is_ascii() || left->is_ascii())) return nullptr;
  try {
    return String::concatenate(task->heap(), *left, *right);
  } catch (...) {
    return nullptr;
  }
}

TypeSet holders_taken(const Step& step, TypeSet possible) {
  return step.immediate == 0 ? possible : static_cast<TypeSet>(possible & step.immediate);
}

}  // namespace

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
    case Op::Gather: return lower_gather();
    case Op::BuildArray: return make_array(context_.kept, step_->immediate, false);
    case Op::MakeArray:
      return make_array(context_.data, step_->immediate, static_cast<Array*>(step_->object)->is_mutable);
    case Op::BuildObject:
    case Op::MakeObject: return lower_make_object();
    case Op::NewInstance: return lower_new_instance();
    case Op::Length: return lower_length();
    case Op::CharacterCode:
    case Op::GetElement: return lower_get_element();
    case Op::SetElement:
    case Op::PutElement: return lower_set_element();
    case Op::AppendElement:
    case Op::WithAppended: return lower_append();
    case Op::WithElement: return lower_with_element();
    case Op::Concatenate: return lower_concatenation();
    case Op::RemoveFirst:
    case Op::RemoveLast: return lower_removal();
    case Op::GetProperty:
    case Op::SetProperty: return lower_property();
    case Op::WithProperty: return lower_with_property();
    case Op::GetMethod: return lower_method();
    case Op::GetInherited: return lower_inherited();
    default: return false;
  }
}

void Compiler::items_at_hand(const x86::Gp& holder, int sequence) {
  if (!context_.about(holder).is_current) check_current(holder, sequence);
  as_.mov(x86::rcx, x86::qword_ptr(holder, sequence + Layout::sequence_items));
}

/// This stays true until the next call or WithElement.
void Compiler::check_current(const x86::Gp& holder, int sequence) {
  const asmjit::Label is_current = as_.newLabel();
  const x86::Mem version = x86::qword_ptr(holder, sequence + Layout::sequence_version);
  as_.cmp(version, 0);
  as_.jne(out_of_line([this, version, is_current, otherwise = declined()] {
    as_.mov(x86::rcx, version);
    as_.cmp(x86::qword_ptr(x86::rcx, Layout::version_next), 0);
    as_.je(is_current);
    as_.jmp(otherwise);
  }));
  as_.bind(is_current);
  context_.about(holder).is_current = true;
}

void Compiler::require_mutable_array(const x86::Gp& array) {
  if (std::exchange(context_.about(array).is_mutable, true)) return;
  as_.cmp(x86::byte_ptr(array, Layout::array_is_mutable), 0);
  guard(Condition::kNE);
}

bool Compiler::load_index(int depth) {
  const std::optional<Unboxed> index = typed_input(depth, types_of({Type::Integer, Type::Real, Type::UnifiedNumber}));
  if (!index) return false;
  const double constant = index->bits ? RawValue{*index->bits}.as<double>() : -1;
  if (index->is(Type::Integer)) {
    index->bits ? as_.mov(x86::rdx, *index->bits) : as_.mov(x86::rdx, index->gp());
  } else if (constant >= 0 && constant < 0x1p31 && constant == std::floor(constant)) {
    as_.mov(x86::edx, static_cast<std::int32_t>(constant));
  } else if (const Facts known = index->bits ? Facts{} : context_.about(index->payload); known.whole != no_register) {
    as_.lea(x86::rdx, x86::ptr(x86::gpq(known.whole), known.offset));
  } else {
    // NaN converts to an index that is out of range.
    const x86::Xmm number = in_vector(*index);
    as_.cvttsd2si(x86::rdx, number);
    as_.xorps(x86::xmm0, x86::xmm0);
    as_.cvtsi2sd(x86::xmm0, x86::rdx);
    as_.ucomisd(x86::xmm0, number);
    guard(Condition::kE);
    if (index->bits || !has_free_general_register()) return true;
    const Unboxed twin = fresh(Type::Integer);
    as_.mov(twin.gp(), x86::rdx);
    context_.about(index->payload).whole = twin.payload;
  }
  return true;
}

bool Compiler::lower_length() {
  const std::optional<Unboxed> holder = typed_input(0, holders_taken(*step_, types_of({Type::Array, Type::String})));
  if (!holder) return false;
  const x86::Gp object = in_register(*holder);
  const x86::Gp count = fresh(Type::Integer).gp();
  const bool is_text = holder->is(Type::String);
  as_.mov(count.r32(), is_text ? x86::dword_ptr(object, Layout::string_size) : size_of_array(object));
  if (is_text) {
    as_.cmp(count.r32(), x86::dword_ptr(object, Layout::string_code_points));
    guard(Condition::kE);
  }
  return give_count(1, count);
}

bool Compiler::lower_get_element() {
  const TypeSet holders = step_->op == Op::CharacterCode
                              ? types_of({Type::String})
                              : holders_taken(*step_, types_of({Type::Array, Type::String, Type::Object}));
  const std::optional<Unboxed> holder = typed_input(1, holders);
  if (!holder) return false;
  const x86::Gp pointer = *pointer_to(*holder->type, context_.data, 1);
  if (holder->is(Type::Object))
    return typed_input(0, types_of({Type::String})) && read_property(pointer, known_key(0), 0, 2);
  if (!load_index(0)) return false;
  if (holder->is(Type::String)) return lower_character(pointer);

  as_.mov(x86::eax, size_of_array(pointer));
  as_.cmp(x86::rdx, x86::rax);
  guard(Condition::kB);
  items_at_hand(pointer, Layout::array_elements);
  as_.shl(x86::rdx, 4);
  return give(2, load(x86::qword_ptr(x86::rcx, x86::rdx), expected_result()));
}

/// As String::ascii_at_hand, of the index in rdx.
bool Compiler::lower_character(const x86::Gp& text) {
  const x86::Gp result = fresh(Type::Integer).gp();
  as_.mov(x86::eax, x86::dword_ptr(text, Layout::string_size));
  as_.cmp(x86::rdx, x86::rax);
  guard(Condition::kB);
  as_.cmp(x86::eax, x86::dword_ptr(text, Layout::string_code_points));
  guard(Condition::kE);
  as_.cmp(x86::byte_ptr(text, Layout::string_height), 0);
  guard(Condition::kE);
  as_.mov(x86::rcx, x86::qword_ptr(text, Layout::string_bytes));
  as_.movzx(result.r32(), x86::byte_ptr(x86::rcx, x86::rdx));
  if (step_->op == Op::CharacterCode) return give_count(2, result);
  as_.mov(x86::rax, address_of(runtime_.ascii_strings().data()));
  as_.mov(result, x86::qword_ptr(x86::rax, result, 3));
  return give_pointer(2, Type::String, result);
}

bool Compiler::lower_set_element() {
  const std::optional<Unboxed> holder = typed_input(2, types_of({Type::Array, Type::Object}));
  if (!holder) return false;
  const x86::Gp pointer = *pointer_to(*holder->type, context_.data, 2);
  const bool may_grow = step_->op == Op::PutElement;
  if (holder->is(Type::Object)) {
    if (!typed_input(1, types_of({Type::String}))) return false;
    String* key = known_key(1);
    const bool is_name =
        key != nullptr && key->size() <= String::longest_short && key->view().find('.') == std::string_view::npos;
    if (!write_property(pointer, key, 1, 0, may_grow && is_name)) return false;
    context_.data.pop(2);
    return true;
  }

  if (!load_index(1)) return false;
  require_mutable_array(pointer);
  items_at_hand(pointer, Layout::array_elements);
  as_.mov(x86::eax, size_of_array(pointer));
  as_.cmp(x86::rdx, x86::rax);
  const asmjit::Label stored = as_.newLabel();
  if (may_grow && profile().has_appended) {
    const asmjit::Label is_inside = as_.newLabel();
    as_.jb(is_inside);
    guard(Condition::kE);
    append(pointer, Layout::array_elements, 0);
    as_.jmp(stored);
    as_.bind(is_inside);
  } else {
    guard(Condition::kB);
  }
  as_.shl(x86::rdx, 4);
  copy_to(x86::qword_ptr(x86::rcx, x86::rdx), context_.data, 0);
  as_.bind(stored);
  context_.data.pop(2);
  return true;
}

/// As Sequence::try_append.
void Compiler::append(const x86::Gp& holder, int sequence, int depth) {
  const asmjit::Label slow = slow_path();
  items_at_hand(holder, sequence);
  as_.mov(x86::eax, x86::dword_ptr(holder, sequence + Layout::sequence_size));
  as_.shl(x86::rax, 4);
  as_.add(x86::rcx, x86::rax);
  as_.mov(x86::rdx, x86::qword_ptr(holder, sequence + Layout::sequence_buffer));
  as_.test(x86::rdx, x86::rdx);
  as_.jz(slow);
  as_.mov(x86::eax, x86::dword_ptr(x86::rdx, Layout::buffer_last));
  as_.cmp(x86::eax, x86::dword_ptr(x86::rdx, Layout::buffer_capacity));
  as_.jae(slow);
  as_.shl(x86::rax, 4);
  as_.lea(x86::rax, x86::ptr(x86::rdx, x86::rax, 0, Layout::buffer));
  as_.cmp(x86::rax, x86::rcx);
  as_.jne(slow);
  copy_to(x86::qword_ptr(x86::rcx), context_.data, depth);
  as_.inc(x86::dword_ptr(x86::rdx, Layout::buffer_last));
  as_.inc(x86::dword_ptr(holder, sequence + Layout::sequence_size));
}

/// AppendElement changes its array. WithAppended appends to a second view of the same buffer.
bool Compiler::lower_append() {
  const bool is_in_place = step_->op == Op::AppendElement;
  const std::optional<x86::Gp> array = pointer_to(Type::Array, context_.data, is_in_place ? 1 : 0);
  if (!array) return false;
  if (is_in_place) {
    require_mutable_array(*array);
    append(*array, Layout::array_elements, 0);
    const x86::Gp count = fresh(Type::Integer).gp();
    as_.mov(count.r32(), size_of_array(*array));
    return give_count(2, count);
  }

  const std::optional<x86::Gp> longer = second_view_of(*array);
  if (!longer) return false;
  append(*longer, Layout::array_elements, 1);
  return give_pointer(2, Type::Array, *longer);
}

/// Of an immutable array.
std::optional<x86::Gp> Compiler::second_view_of(const x86::Gp& array) {
  as_.cmp(x86::byte_ptr(array, Layout::array_is_mutable), 0);
  guard(Condition::kE);
  std::optional<x86::Gp> view = clone(*Array::make(runtime_.heap, {}), sizeof(Array));
  if (!view) return std::nullopt;
  for (const int field : {Layout::sequence_items, Layout::sequence_buffer, Layout::sequence_version}) {
    as_.mov(x86::rax, x86::qword_ptr(array, Layout::array_elements + field));
    as_.mov(x86::qword_ptr(*view, Layout::array_elements + field), x86::rax);
  }
  as_.mov(x86::eax, size_of_array(array));
  as_.mov(size_of_array(*view), x86::eax);
  return view;
}

/// As Sequence::overwritten.
bool Compiler::lower_with_element() {
  const std::optional<x86::Gp> array = pointer_to(Type::Array, context_.data, 0);
  const std::optional<Unboxed> index = array ? typed_input(1, types_of({Type::Integer, Type::Real})) : std::nullopt;
  if (!array || !index) return false;
  as_.cmp(x86::qword_ptr(*array, Layout::array_elements + Layout::sequence_version), 0);
  as_.je(slow_path());  // As a short array does, which is copied instead.
  const std::optional<x86::Gp> newer = second_view_of(*array);
  const std::optional<x86::Gp> entry =
      newer ? clone(*runtime_.heap.make<SequenceVersion>(), sizeof(SequenceVersion)) : std::nullopt;
  if (!newer || !entry) return false;
  const x86::Gp version = fresh(Type::Handle).gp();
  load_index(1);

  const auto field = [&](int offset) { return x86::qword_ptr(*newer, Layout::array_elements + offset); };
  const asmjit::Label slow = slow_path();
  as_.mov(x86::eax, size_of_array(*newer));
  as_.cmp(x86::rdx, x86::rax);
  as_.jae(slow);
  as_.mov(version, field(Layout::sequence_version));
  as_.cmp(x86::qword_ptr(version, Layout::version_next), 0);
  as_.jne(slow);
  as_.mov(x86::rcx, field(Layout::sequence_buffer));
  as_.cmp(x86::byte_ptr(x86::rcx, Layout::buffer_is_sealed), 0);
  as_.jne(slow);
  as_.cmp(x86::dword_ptr(x86::rcx, Layout::buffer_changes), x86::eax);
  as_.jae(slow);

  as_.inc(x86::dword_ptr(x86::rcx, Layout::buffer_changes));
  as_.shl(x86::rdx, 4);
  as_.add(x86::rdx, field(Layout::sequence_items));
  as_.lea(x86::rax, x86::ptr(x86::rdx, -Layout::buffer));
  as_.sub(x86::rax, x86::rcx);
  as_.shr(x86::rax, 4);
  as_.mov(x86::dword_ptr(version, Layout::version_offset), x86::eax);
  copy_value(x86::qword_ptr(version, Layout::version_old_value), x86::qword_ptr(x86::rdx));
  as_.mov(x86::qword_ptr(version, Layout::version_next), *entry);
  as_.mov(field(Layout::sequence_version), *entry);
  copy_to(x86::qword_ptr(x86::rdx), context_.data, 2);
  for (Facts& facts : context_.facts) facts.is_current = false;
  context_.about(*newer).is_current = true;
  return give_pointer(3, Type::Array, *newer);
}

bool Compiler::lower_concatenation() {
  const std::optional<x86::Gp> right = pointer_to(Type::String, context_.data, 0);
  const std::optional<x86::Gp> left = right ? pointer_to(Type::String, context_.data, 1) : std::nullopt;
  if (!left || !right) return false;
  const x86::Gp result = fresh(Type::String).gp();
  as_.mov(x86::rdx, task_register);
  call_preserving(reinterpret_cast<std::uintptr_t>(try_concatenate), *left, *right, live_registers());
  as_.test(x86::rax, x86::rax);
  guard(Condition::kNZ);
  as_.mov(result, x86::rax);
  return give_pointer(2, Type::String, result);
}

bool Compiler::lower_removal() {
  const std::optional<x86::Gp> array = pointer_to(Type::Array, context_.data, 0);
  if (!array) return false;
  const bool is_first = step_->op == Op::RemoveFirst;
  require_mutable_array(*array);
  items_at_hand(*array, Layout::array_elements);
  as_.mov(x86::edx, size_of_array(*array));
  as_.sub(x86::edx, 1);
  guard(Condition::kAE);
  as_.shl(x86::rdx, 4);
  const Unboxed element =
      load(is_first ? x86::qword_ptr(x86::rcx) : x86::qword_ptr(x86::rcx, x86::rdx), expected_result());

  as_.dec(size_of_array(*array));
  as_.mov(x86::rdx, x86::qword_ptr(*array, Layout::array_elements + Layout::sequence_buffer));
  if (is_first) as_.add(x86::qword_ptr(*array, Layout::array_elements + Layout::sequence_items), Layout::value);
  is_first ? as_.inc(x86::dword_ptr(x86::rdx, Layout::buffer_first))
           : as_.dec(x86::dword_ptr(x86::rdx, Layout::buffer_last));
  return give(1, element);
}

}  // namespace lw::jit

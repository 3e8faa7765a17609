// Making objects on the heap. The compiler makes one in C++, as a model, and machine code copies its bytes into the
// next free cell. So the constructors stay the one account of what a new object holds.
#include "runtime/heap/poison.hpp"
#include "runtime/jit/x86/compiler.hpp"
#include "runtime/lookup/classes.hpp"
#include "runtime/loop/allocating.hpp"

namespace lw::jit {
namespace {

bool refill(Heap* heap, std::size_t size_class) noexcept { return heap->try_refill(size_class); }
void unpoison_cell(const void* cell, std::size_t bytes) noexcept { unpoison(cell, bytes); }

std::vector<Value> nulls(int count) { return std::vector<Value>(static_cast<std::size_t>(count)); }
Mutability mutability_from(bool is_mutable) { return is_mutable ? Mutability::Mutable : Mutability::Immutable; }

}  // namespace

std::optional<x86::Gp> Compiler::clone(const HeapObject& model, std::size_t copied_bytes) {
  const std::size_t size_class = Layout::size_class_of(model);
  if (size_class == 0) return std::nullopt;
  const auto bytes = static_cast<int>(size_class * Block::granule);
  const x86::Gp object = fresh(Type::Handle).gp();

  const asmjit::Label again = as_.newLabel();
  as_.bind(again);
  as_.mov(x86::rcx, address_of(Layout::run_of(runtime_.heap, size_class)));
  as_.mov(object, x86::qword_ptr(x86::rcx, Layout::run_next));
  as_.cmp(object, x86::qword_ptr(x86::rcx, Layout::run_end));
  as_.je(out_of_line([this, size_class, again, live = live_registers(), otherwise = declined()] {
    call_leaf(refill, address_of(&runtime_.heap), asmjit::Imm(size_class), live);
    as_.test(x86::al, x86::al);
    as_.jnz(again);
    as_.jmp(otherwise);  // The loop collects.
  }));
  as_.lea(x86::rax, x86::ptr(object, bytes));
  as_.mov(x86::qword_ptr(x86::rcx, Layout::run_next), x86::rax);
  as_.prefetcht0(x86::ptr(object, Layout::prefetch_distance));
  if (poisons_free_cells) call_leaf(unpoison_cell, object, asmjit::Imm(bytes), live_registers());

  std::vector<std::byte> image((copied_bytes + Block::granule - 1) / Block::granule * Block::granule);
  std::memcpy(image.data(), static_cast<const void*>(&model), copied_bytes);
  asmjit::Label& label = models_[image];
  if (!label.isValid()) label = as_.newLabel();
  for (int offset = 0; offset < std::ssize(image); offset += Block::granule) {
    as_.movaps(x86::xmm0, x86::ptr(label, offset));
    as_.movaps(x86::ptr(object, offset), x86::xmm0);
  }
  return object;
}

template <class Holder>
std::optional<x86::Gp> Compiler::clone_with_buffer(const Holder& model, int sequence) {
  if (Layout::buffer_of(model) == nullptr) return clone(model, sizeof(Holder));
  const std::optional<x86::Gp> buffer = clone(*Layout::buffer_of(model), sizeof(ElementBuffer));
  std::optional<x86::Gp> holder = buffer ? clone(model, sizeof(Holder)) : std::nullopt;
  if (!buffer || !holder) return std::nullopt;
  as_.mov(x86::qword_ptr(*holder, sequence + Layout::sequence_buffer), *buffer);
  as_.lea(x86::rcx, x86::ptr(*buffer, Layout::buffer));
  as_.mov(x86::qword_ptr(*holder, sequence + Layout::sequence_items), x86::rcx);
  return holder;
}

/// Of the top values of that stack.
bool Compiler::make_array(VirtualStack& source, int count, bool is_mutable) {
  if (count > most_lowered) return false;
  if (&source == &context_.data) need_depth(count);
  const Array& model = *Array::make(runtime_.heap, nulls(count), mutability_from(is_mutable));
  const std::optional<x86::Gp> array = clone_with_buffer(model, Layout::array_elements);
  if (!array) return false;
  for (int index = 0; index < count; ++index)
    copy_to(x86::qword_ptr(x86::rcx, index * Layout::value), source, count - 1 - index);
  source.pop(count);
  context_.about(*array).is_mutable = is_mutable;
  return give_pointer(0, Type::Array, *array);
}

/// Most places always gather the same number of values.
bool Compiler::lower_gather() {
  const std::span<const std::uint32_t> counts = profile().counts.all();
  if (counts.empty() || counts.front() > most_lowered) return false;
  const auto count = static_cast<int>(counts.front());
  const x86::Gp start = in_register(kept_as(0, Type::Integer));
  as_.lea(x86::rax, context_.data.address(count - 1));
  as_.sub(x86::rax, in_task(Layout::data_floor));
  as_.sar(x86::rax, 4);
  as_.cmp(x86::rax, start);
  guard(Condition::kE);
  context_.data.known_depth = std::max(context_.data.known_depth, count);
  if (!make_array(context_.data, count, true)) return false;
  context_.kept.pop();
  return true;
}

/// It has the shape, the prototype and the mutability of `layout`. The caller fills in its values.
std::optional<x86::Gp> Compiler::new_object(const Object& layout, int count, std::size_t spare_room) {
  Heap& heap = runtime_.heap;
  const Object& model =
      *heap.make<Object>(layout, Sequence(heap, nulls(count), spare_room), mutability_from(layout.is_mutable));
  std::optional<x86::Gp> object = clone_with_buffer(model, Layout::object_values);
  if (!object) return std::nullopt;
  Facts& facts = context_.about(*object);
  if (layout.shape()->is_shared() || layout.shape() == Shape::empty()) facts.shape = layout.shape();
  facts.receiver_class = layout.receiver_class();
  facts.is_mutable = layout.is_mutable;
  facts.spare_room = layout.is_mutable ? static_cast<int>(spare_room) : 0;
  return object;
}

/// MakeObject and BuildObject.
bool Compiler::lower_make_object() {
  const Object& layout = *static_cast<Object*>(step_->object);
  const int count = step_->immediate;
  const bool is_from_kept = step_->op == Op::BuildObject;
  if (count > most_lowered) return false;
  if (!is_from_kept) need_depth(count);

  std::optional<x86::Gp> prototype;
  if (layout.receiver_class() != ReceiverClass::PlainObject) {
    const auto slot = static_cast<int>(layout.position_of(*runtime_.symbol(prototype_key)->name()));
    prototype = pointer_to(Type::Object, context_.kept, slot);
    if (!prototype) return false;
    as_.cmp(x86::byte_ptr(*prototype, Layout::object_is_prototype), 0);  // Or its keys are not yet marked as methods.
    guard(Condition::kNE);
  }
  const std::optional<x86::Gp> object =
      new_object(layout, count, count == 0 && !is_from_kept ? room_in_empty_object : 0);
  if (!object) return false;
  VirtualStack& source = is_from_kept ? context_.kept : context_.data;
  for (int position = 0; position < count; ++position)
    copy_to(x86::qword_ptr(x86::rcx, position * Layout::value), source, is_from_kept ? position : count - 1 - position);
  if (prototype) {
    as_.mov(x86::qword_ptr(*object, Layout::object_receiver_class), *prototype);
    context_.about(*object).receiver_class.reset();
  }
  source.pop(count);
  return give_pointer(0, Type::Object, *object);
}

bool Compiler::lower_new_instance() {
  Object& prototype = *static_cast<Object*>(step_->object);
  const std::size_t& room = class_with(runtime_.heap, prototype).code->instance_room;
  as_.mov(x86::rax, address_of(&room));
  as_.cmp(x86::qword_ptr(x86::rax), room);
  guard(Condition::kE);
  const std::optional<x86::Gp> instance = new_object(*Object::make_instance(runtime_.heap, prototype, 0), 0, room);
  return instance && give_pointer(0, Type::Object, *instance);
}

bool Compiler::lower_make_closure() {
  const Function& pattern = *static_cast<Function*>(step_->object);
  const int count = step_->immediate;
  if (count > most_lowered) return false;
  need_depth(count);
  const std::optional<x86::Gp> closure =
      clone(*Function::make_closure(runtime_.heap, pattern.code, nulls(count), pattern.arity), sizeof(Function));
  if (!closure) return false;
  for (int index = 0; index < count; ++index)
    copy_to(x86::qword_ptr(*closure, Layout::function + index * Layout::value), context_.data, count - 1 - index);
  return give_pointer(count, Type::Function, *closure);
}

bool Compiler::lower_new_upvalue() {
  const std::optional<x86::Gp> upvalue = clone(*runtime_.heap.make<Upvalue>(Value()), Layout::upvalue_value);
  if (!upvalue) return false;
  copy_to(x86::qword_ptr(*upvalue, Layout::upvalue_value), context_.kept, step_->immediate);
  context_.kept.at(step_->immediate).assign({Type::Handle, static_cast<RegisterId>(upvalue->id())});
  return true;
}

/// Only for a word that is written inside no other, so that there are no locals around its own.
bool Compiler::lower_new_locals() {
  auto* layout = static_cast<LocalsLayout*>(step_->object);
  if (layout->outer != nullptr) return false;
  const std::size_t tail = layout->size * sizeof(Value);
  const std::optional<x86::Gp> locals =
      clone(*runtime_.heap.make_with_tail<Locals>(tail, layout, nullptr), sizeof(Locals) + tail);
  if (!locals) return false;
  context_.about(*locals).layout = layout;
  context_.registers.at(depth_of(Register::Locals)).assign({Type::Handle, static_cast<RegisterId>(locals->id())});
  return true;
}

}  // namespace lw::jit

// Where machine code finds things: in which registers, and at which offsets.
#pragma once

#define ASMJIT_STATIC
#include <asmjit/x86.h>

#include <cstddef>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/code.hpp"
#include "runtime/lookup/locals.hpp"

namespace lw::jit {

namespace x86 = asmjit::x86;

// These four survive calls of C++. The stacks' tops go back into the task only when C++ is to see them.
constexpr x86::Gp task_register = x86::rbx;
constexpr x86::Gp data_register = x86::r12;
constexpr x86::Gp kept_register = x86::r13;
constexpr x86::Gp frame_register = x86::r14;
// In a routine that uses the return stack of a cell memory, this points into that, and `return_top` lags behind.
constexpr x86::Gp returns_register = x86::r15;
// rax, rcx, rdx, xmm0 and xmm1 are scratch. All others hold values.

// These classes have virtual functions, but no virtual bases, so their offsets are constant.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Winvalid-offsetof"
struct Layout {
  static constexpr int value = sizeof(Value);
  static constexpr int tag = sizeof(std::uint64_t);
  static constexpr int kept = sizeof(Kept);
  static constexpr int kept_kind = offsetof(Kept, kind);
  static constexpr int kept_index = offsetof(Kept, index);
  static constexpr int frame = sizeof(Frame);
  static constexpr int frame_depth = offsetof(Frame, depth);
  static constexpr int step = sizeof(Step);
  static constexpr int step_machine_code = offsetof(Step, machine_code);

  static constexpr int data_top = offsetof(Task, stack) + offsetof(DataStack, top);
  static constexpr int data_floor = offsetof(Task, stack) + offsetof(DataStack, floor);
  static constexpr int data_limit = offsetof(Task, stack) + offsetof(DataStack, limit);
  static constexpr int kept_top = offsetof(Task, kept) + offsetof(KeptStack, top);
  static constexpr int kept_limit = offsetof(Task, kept) + offsetof(KeptStack, limit);
  static constexpr int frames_top = offsetof(Task, frames) + offsetof(FrameStack, top);
  static constexpr int frames_bottom = offsetof(Task, frames) + offsetof(FrameStack, bottom);
  static constexpr int fast_call_depth = offsetof(Task, fast_call_depth);
  static constexpr int registers = offsetof(Task, registers);

  static constexpr int function = sizeof(Function);
  static constexpr int function_code = offsetof(Function, code);
  static constexpr int function_arity = offsetof(Function, arity);
  static constexpr int function_captured_count = offsetof(Function, captured_count_);
  static constexpr int code_last_caller = offsetof(Code, last_caller);
  static constexpr int code_last_procedure = offsetof(Code, last_procedure);
  static constexpr int code_built_into = offsetof(Code, built_into);
  static constexpr int code_prototype = offsetof(Code, prototype);
  static constexpr int procedure_entry = offsetof(Procedure, entry);
  static constexpr int upvalue_value = offsetof(Upvalue, value);
  static constexpr int locals = sizeof(Locals);
  static constexpr int locals_layout = offsetof(Locals, layout);

  static constexpr int array_is_mutable = offsetof(Array, is_mutable);
  static constexpr int array_elements = offsetof(Array, elements);
  static constexpr int object_is_mutable = offsetof(Object, is_mutable);
  static constexpr int object_shape = offsetof(Object, shape_);
  static constexpr int object_receiver_class = offsetof(Object, receiver_class_);
  static constexpr int object_values = offsetof(Object, values_);
  static constexpr int object_is_prototype = offsetof(Object, is_prototype_);
  static constexpr int object_adds_freely = offsetof(Object, adds_freely_);
  static constexpr int object_own_words = offsetof(Object, own_words);
  static constexpr int object_is_instance = offsetof(Object, is_instance_);
  static constexpr int buffer = sizeof(ElementBuffer);
  static constexpr int buffer_is_sealed = offsetof(ElementBuffer, is_sealed);
  static constexpr int buffer_changes = offsetof(ElementBuffer, changes);
  static constexpr int buffer_first = offsetof(ElementBuffer, first_);
  static constexpr int buffer_last = offsetof(ElementBuffer, last_);
  static constexpr int buffer_capacity = offsetof(ElementBuffer, capacity_);
  static constexpr int sequence_buffer = offsetof(Sequence, buffer_);
  static constexpr int sequence_items = offsetof(Sequence, items_);
  static constexpr int sequence_version = offsetof(Sequence, version_);
  static constexpr int sequence_size = offsetof(Sequence, size_);
  static constexpr int version_offset = offsetof(SequenceVersion, offset);
  static constexpr int version_old_value = offsetof(SequenceVersion, old_value);
  static constexpr int version_next = offsetof(SequenceVersion, next);
  static constexpr int string_size = offsetof(String, size_);
  static constexpr int string_height = offsetof(String, height_);
  static constexpr int string_bytes = offsetof(String, bytes_);
  static constexpr int string_hash = offsetof(String, hash_);
  static constexpr int string_code_points = offsetof(String, lengths_) + offsetof(Lengths, code_points);

  static constexpr int return_top = offsetof(CellMemory, return_top);
  static constexpr int return_floor = offsetof(CellMemory, return_floor);
  static constexpr int fast_return_limit = offsetof(CellMemory, fast_return_limit);

  static constexpr int run_next = offsetof(Heap::SizeClass, next);
  static constexpr int run_end = offsetof(Heap::SizeClass, run_end);
  static constexpr int prefetch_distance = Heap::prefetch_distance;

  static const void* run_of(const Heap& heap, std::size_t size_class) { return &heap.size_classes_.at(size_class); }
  static std::size_t size_class_of(const HeapObject& object) { return object.size_class_; }
  static const ElementBuffer* buffer_of(const Array& array) { return array.elements.buffer_; }
  static const ElementBuffer* buffer_of(const Object& object) { return object.values_.buffer_; }
  static int key_count(const Shape& shape) { return static_cast<int>(shape.count_); }
};
#pragma GCC diagnostic pop

static_assert(Layout::kept_index == Layout::kept_kind + 4 && Layout::frame == 16 && Layout::value == 16);

/// Each base register, and where the task has it while C++ runs.
inline constexpr std::array stack_tops{std::pair(data_register, Layout::data_top),
                                       std::pair(kept_register, Layout::kept_top),
                                       std::pair(frame_register, Layout::frames_top)};

inline asmjit::Imm address_of(const void* pointer) { return {reinterpret_cast<std::uintptr_t>(pointer)}; }
inline x86::Mem in_task(int offset) { return x86::qword_ptr(task_register, offset); }
inline x86::Mem kept_index_at(const x86::Mem& kept) {
  x86::Mem index = kept.cloneAdjusted(Layout::kept_index);
  index.setSize(sizeof(Kept::index));
  return index;
}
/// Of the value at this address.
inline x86::Mem tag_at(const x86::Mem& value) {
  x86::Mem tag = value.cloneAdjusted(Layout::tag);
  tag.setSize(sizeof(RawValue::tag));
  return tag;
}

}  // namespace lw::jit

// Compiles a routine to x86-64, by basic block versioning.
//
// It walks the steps with a Context, which stands for the stacks. So a shuffle makes no code, and a type is checked
// once. Where paths join, a step may get a few *versions*, one for each context that reaches it. The second round of a
// loop thus finds its values in registers, with their types known.
//
// Each `lower` handles the common case that the profile shows, as a fast path does. It makes all its checks before it
// changes the context's stacks, since a check that fails leaves the whole step to the loop.
#pragma once

#include <deque>
#include <functional>
#include <map>

#include "runtime/jit/back_end.hpp"
#include "runtime/jit/x86/context.hpp"

namespace lw::jit {

using Condition = x86::CondCode;

constexpr TypeSet types_of(std::initializer_list<Type> types) {
  TypeSet set = 0;
  for (const Type type : types) set |= static_cast<TypeSet>(bit_of(type));
  return set;
}
/// An instruction that moves more values than this is left to C++.
constexpr int most_lowered = 32;

constexpr TypeSet any_type = (2U << type_count) - 2;

class Compiler {
 public:
  Compiler(Runtime& runtime, Routine& routine);
  Assembly compile() &&;

 private:
  /// How code that has been put off begins.
  enum class Start {
    Exit,      // It leaves the step to the loop.
    SlowPath,  // It has C++ run the step.
    Again,     // It lowers the step, with one more type known.
    Arrive,    // It goes to the step.
  };
  /// Which paths join at a step. The likeliest one passes a Cold join by, and so keeps all that it knows.
  enum class Join { None, Cold, All };
  struct Deferred {
    Start start;
    asmjit::Label label;
    std::size_t index;
    Context context;
  };
  struct Version {
    asmjit::Label label;
    Context context;
    bool is_for_later_rounds = false;
  };

  // compiler.cpp
  void find_joins();
  void compile_deferred();
  void emit_exits_and_constants();
  void compile_steps();
  /// False if the step is for C++ to run.
  bool lower();
  asmjit::Label defer(Start start, std::size_t index);
  /// For a side of this step that is not the likeliest.
  asmjit::Label defer_cold(Start start, std::size_t index);
  void mark_join(std::size_t index, Join kind) { joins_[index] = std::max(joins_[index], kind); }
  /// Where the code of this step goes if a check fails.
  asmjit::Label declined();
  /// The same for a check that is bound to fail now and then, such as for room in an array.
  asmjit::Label slow_path();
  /// Puts code that rarely runs out of the way. It must not use the context.
  asmjit::Label out_of_line(std::function<void()> emit);
  void guard(Condition holds) { as_.j(x86::negateCond(holds), declined()); }
  void exit_to_loop();
  void jump_to_step_in_rdi();
  /// The code after this has no way into it.
  void end_path() { next_ = std::nullopt; }
  void add_entry(std::size_t index);
  asmjit::Label entry_to(const asmjit::Label& version);
  void describe_step();
  void check_stacks();
  void need_depth(int count);
  void need_kept_room(int count);
  [[nodiscard]] const StepProfile& profile(std::size_t offset = 0) const {
    return routine_.profile->steps[index_ + offset];
  }
  [[nodiscard]] std::size_t index_of(const Step* step) const { return routine_.index_of(*step); }
  asmjit::Imm keep_alive(const HeapObject* object);

  // calling_cpp.cpp
  void leave_to_cpp();
  void call_for_step(Step* (*function)(Task*, Step*));
  /// The registers that a call of C++ must not change at this point.
  std::vector<RegisterId> live_registers();
  /// Calls a function that cannot see the task, collect or throw. It leaves the result in rax.
  template <class Result, class First, class Second>
  void call_leaf(Result (*function)(First, Second) noexcept, const asmjit::Operand& first,
                 const asmjit::Operand& second, const std::vector<RegisterId>& live) {
    call_preserving(reinterpret_cast<std::uintptr_t>(function), first, second, live);
  }
  /// A third argument may be in rdx.
  void call_preserving(std::uintptr_t function, const asmjit::Operand& first, const asmjit::Operand& second,
                       const std::vector<RegisterId>& live);

  // versions.cpp
  /// Tells whether the step's code has to follow here. If not, this has jumped to it.
  bool arrive(std::size_t index);
  [[nodiscard]] bool has_room_for_version(std::size_t index, bool is_back_edge, bool is_cold) const;
  void generalise(bool is_loop, bool writes_all);
  void generalise_to_fit(std::deque<Version>& versions);
  void forget_value(Home& home, VirtualStack* stack, int depth);
  void write_back_for(Context& target);
  void conform_to(Context target);
  void move_registers(std::vector<std::pair<RegisterId, RegisterId>> moves);
  Version& version_with_no_knowledge(std::size_t index);

  // registers.cpp
  /// A register that holds nothing, and stays so for the rest of the step.
  RegisterId allocate(bool for_double);
  Unboxed fresh(Type type) { return {type, allocate(is_double(type))}; }
  [[nodiscard]] bool has_free_general_register();
  void evict(RegisterId id);
  Unboxed use(const Unboxed& value);
  void store(const x86::Mem& address, const Unboxed& value, std::optional<Type> stored_type = {});
  /// Stores a value of a stack, wherever it is. It uses rax.
  void copy_to(const x86::Mem& address, VirtualStack& stack, int depth);
  /// From memory to memory, through rax.
  void copy_value(const x86::Mem& to, const x86::Mem& from);
  void write_back(VirtualStack& stack, int depth);
  void write_header(int slot);
  /// Loads the payload of a value whose type is known.
  void load_payload(const Unboxed& result, const x86::Mem& address, const VirtualStack* stack = nullptr);
  void move_base(const VirtualStack& stack, int items) {
    if (items != 0) as_.lea(stack.base, x86::ptr(stack.base, items * stack.item_size));
  }
  /// The context at an entry, and after a call of C++.
  [[nodiscard]] Context blank_context() const;
  /// Puts all values in their homes.
  void flush();
  /// The same, and makes the base registers the real tops.
  void settle();
  /// Guards its type, if only one is expected.
  Unboxed load(const x86::Mem& address, TypeSet expected);
  Unboxed fetch(Home& home, const x86::Mem& address, TypeSet expected);
  /// The value at this depth of the data stack.
  Unboxed input(int depth);
  /// The same for the kept stack, where the IR promises the type.
  Unboxed kept_as(int slot, Type type);
  /// Makes the input's type known. If the profile has several, each gets its own code. Nothing if it has none of these.
  std::optional<Unboxed> typed_input(int depth, TypeSet allowed);
  std::optional<Unboxed> typed(VirtualStack& stack, int depth, TypeSet seen, TypeSet allowed);
  /// The same for a value on the heap, which it leaves in a register.
  std::optional<x86::Gp> pointer_to(Type type, VirtualStack& stack, int depth);
  void refine(const Unboxed& unknown, Type type);
  x86::Gp in_register(const Unboxed& value);
  /// Converts an integer.
  x86::Xmm in_vector(const Unboxed& number);
  /// The same, but a constant stays in memory.
  asmjit::Operand as_double_operand(const Unboxed& number);
  x86::Mem double_constant(std::uint64_t bits);
  /// Replaces this many inputs.
  bool give(int inputs, const Unboxed& result);
  /// The same for a flag, or for a cell that is one. A branch on it that follows is lowered with it.
  bool give_condition(int inputs, Condition condition, Type type = Type::Boolean);
  bool give_flag(int inputs, bool flag) { return give(inputs, Unboxed::constant(RawValue::boolean(flag))); }
  /// The value must be one that the code keeps alive anyway, or a number.
  bool give_constant(int inputs, Value value) { return give(inputs, Unboxed::constant(value.raw())); }
  bool branch(Condition taken, const Step& jump);
  [[nodiscard]] TypeSet expected_result() const { return profile(1).types.front(); }

  // lower_stacks.cpp
  bool lower_shuffle();
  bool lower_stack();
  bool lower_kept();
  bool lower_roll();
  bool lower_keep_inputs();
  void keep(const Unboxed& value, Kept::Kind kind = Kept::Kind::Plain, std::uint32_t index = 0);
  bool lower_iteration();
  bool lower_variable();
  bool lower_register();
  bool lower_locals();

  // lower_numbers.cpp
  bool lower_number();
  bool on_integers(const Unboxed& a, const Unboxed& b);
  bool on_doubles(const Unboxed& a, const Unboxed& b);
  bool lower_remainder(const Unboxed& a, const Unboxed& b);
  bool lower_unary();
  bool lower_compute();
  bool lower_rounding();
  bool lower_extreme(const Unboxed& a, const Unboxed& b);
  bool lower_bits();
  [[nodiscard]] TypeSet numbers_taken() const;
  [[nodiscard]] Type double_type() const { return step_->rule == Rule::Strict ? Type::Real : Type::UnifiedNumber; }
  /// Into rdx, of rax by a number that is above 0.
  void divide_rax(const Unboxed& divisor);
  /// Guards that the double is a whole number that is not negative.
  void to_whole(const x86::Gp& result, const x86::Xmm& number);
  void compare(const Unboxed& a, const Unboxed& b, bool is_narrow = false);
  bool give_count(int inputs, const x86::Gp& count);
  bool give_as_double(int inputs, const x86::Gp& whole, Type type);
  void pass_on_twin(const Unboxed& a, const Unboxed& b, const Unboxed& result);
  /// The general register that is known to have this double too, as a natural number.
  std::optional<x86::Gp> whole_twin(const Unboxed& number);

  // lower_logic.cpp
  bool lower_logic();
  bool lower_equality();
  bool compare_strings(const Unboxed& a, const Unboxed& b, bool wanted);
  /// The condition that holds if the input is truthy.
  std::optional<Condition> test_truth(int depth);
  bool lower_jump();
  void check_interrupt(const asmjit::Label& otherwise);

  // lower_arrays.cpp
  bool lower_collection();
  bool lower_length();
  bool lower_get_element();
  bool lower_set_element();
  bool lower_character(const x86::Gp& text);
  bool lower_append();
  bool lower_with_element();
  bool lower_removal();
  std::optional<x86::Gp> second_view_of(const x86::Gp& array);
  bool lower_concatenation();
  /// Leaves the input in rdx as an index, which may be out of range. False if it is no number.
  bool load_index(int depth);
  void require_mutable_array(const x86::Gp& array);
  /// Appends a value of the data stack, or goes to the slow path.
  void append(const x86::Gp& holder, int sequence, int depth);
  /// Leaves the address of the sequence's items in rcx.
  void items_at_hand(const x86::Gp& holder, int sequence);
  void check_current(const x86::Gp& holder, int sequence);

  // lower_objects.cpp
  /// The shape on this path. If the profile has several, each gets its own code. Null if it has none, or many.
  const Shape* known_shape(const x86::Gp& object);
  /// The string at this depth, if it is a constant or has always been the same. Otherwise null.
  String* known_key(int depth);
  /// Null if there is no such key.
  std::optional<x86::Mem> place_of(const x86::Gp& object, const Shape& shape, const String& key);
  /// A key that is not known lies at that depth.
  bool read_property(const x86::Gp& object, String* key, int key_depth, int inputs);
  bool write_property(const x86::Gp& object, String* key, int key_depth, int value_depth, bool may_add);
  bool add_property(const x86::Gp& object, const Shape& shape, String& key, int value_depth);
  bool lower_property();
  bool lower_with_property();
  bool lower_method();
  bool lower_inherited();
  bool lower_lack();
  bool lower_own_word();

  // lower_allocation.cpp
  /// A new object that starts as a copy of the model's first bytes. Nothing if it cannot come from a block.
  std::optional<x86::Gp> clone(const HeapObject& model, std::size_t copied_bytes);
  /// The same for an array or object, with its buffer. It leaves the address of the items in rcx.
  template <class Holder>
  std::optional<x86::Gp> clone_with_buffer(const Holder& model, int sequence);
  std::optional<x86::Gp> new_object(const Object& layout, int count, std::size_t spare_room = 0);
  bool make_array(VirtualStack& source, int count, bool is_mutable);
  bool lower_gather();
  bool lower_make_object();
  bool lower_new_instance();
  bool lower_make_closure();
  bool lower_new_upvalue();
  bool lower_new_locals();
  bool give_pointer(int inputs, Type type, const x86::Gp& pointer) {
    return give(inputs, {type, static_cast<RegisterId>(pointer.id())});
  }

  // lower_calls.cpp
  bool lower_call();
  bool lower_apply();
  bool call_quote(const Unboxed& quote, int inputs);
  /// The code that follows works on memory, and goes to the result if it cannot.
  asmjit::Label begin_call();
  void check_call_depth(const asmjit::Label& otherwise);
  void check_room_for_captured(const asmjit::Label& otherwise);
  void push_captured();
  void push_frame();
  /// For a call or a return that stays in this routine. The top few values stay in their registers.
  void forget_all_but_top();
  bool lower_tiering();
  bool lower_prototype_test();
  bool lower_function_test();

  // lower_cells.cpp
  bool lower_cell();
  bool lower_cell_operator();
  bool lower_cell_division(const Unboxed& a, const Unboxed& b);
  bool divide_cell_by_constant(const Unboxed& a, std::int32_t divisor);
  bool lower_memory_access();
  void load_cell(const x86::Gp& result, x86::Mem address, std::uint32_t bytes);
  void store_cell(x86::Mem address, const Unboxed& cell, std::uint32_t bytes);

  // lower_threads.cpp
  void find_return_stack();
  void load_returns_register();
  /// Leaves in eax the address that `return_top` would have with this many more items, and the memory in rcx.
  void find_return_top(int more);
  void return_within_routine(const x86::Gp& address);
  void need_returns(int count);
  void need_room_for_return();
  Unboxed fetch_return(int depth);
  bool lower_return_stack();
  bool lower_thread();
  /// Leaves the step of the thread at this address in rdx.
  void find_entry(const x86::Gp& address, const asmjit::Label& otherwise);
  bool go_to_entry();

  Runtime& runtime_;
  Routine& routine_;
  asmjit::CodeHolder code_;
  asmjit::StringLogger logger_;
  x86::Assembler as_;
  Assembly result_;

  std::vector<Join> joins_;
  std::vector<bool> is_loop_;
  std::vector<std::deque<Version>> versions_;
  std::map<std::size_t, asmjit::Label> entries_;
  std::vector<Deferred> deferred_;
  std::deque<Deferred> deferred_cold_;
  std::deque<std::size_t> deferred_entries_;
  std::vector<Deferred> exits_;
  std::vector<std::function<void()>> out_of_line_;
  std::map<std::uint64_t, asmjit::Label> doubles_;
  std::map<std::vector<std::byte>, asmjit::Label> models_;  // For `clone`.
  const CellMemory* cell_memory_ = nullptr;  // The one whose return stack `returns_register` points into.
  Span last_line_;

  // The step that is being lowered.
  std::size_t index_ = 0;
  Step* step_ = nullptr;
  std::optional<std::size_t> next_;
  Context context_;
  asmjit::Label declined_;
  std::uint32_t clock_ = 0;
  std::array<std::uint32_t, no_register> last_used_{};  // A register that this step has used is not given away.
};

}  // namespace lw::jit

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
  struct Deferred {
    Start start;
    asmjit::Label label;
    std::size_t index;
    Context context;
  };
  struct Version {
    asmjit::Label label;
    Context context;
  };

  // compiler.cpp
  void find_joins();
  void compile_deferred();
  void compile_steps();
  /// False if the step is for C++ to run.
  bool lower();
  asmjit::Label defer(Start start, std::size_t index);
  /// Where the code of this step goes if a check fails.
  asmjit::Label declined();
  void guard(Condition holds) { as_.j(x86::negateCond(holds), declined()); }
  void exit_to_loop();
  void leave_to_cpp();
  void call_for_step(Step* (*function)(Task*, Step*));
  void jump_to_step_in_rdi();
  /// The code after this has no way into it.
  void end_path() { next_ = std::nullopt; }
  void add_entry(std::size_t index);
  void describe_step();
  void check_stacks();
  void need_depth(int count);
  void need_kept_room(int count);
  [[nodiscard]] const StepProfile& profile(std::size_t offset = 0) const {
    return routine_.profile->steps[index_ + offset];
  }
  [[nodiscard]] std::size_t index_of(const Step* step) const { return routine_.index_of(*step); }
  asmjit::Imm keep_alive(const HeapObject* object);

  // versions.cpp
  /// Tells whether the step's code has to follow here. If not, this has jumped to it.
  bool arrive(std::size_t index);
  void generalise();
  void conform_to(Context target);
  void move_registers(std::vector<std::pair<RegisterId, RegisterId>> moves);
  Version& version_with_no_knowledge(std::size_t index);

  // registers.cpp
  /// A register that holds nothing, and stays so for the rest of the step.
  RegisterId allocate(bool for_double);
  Unboxed fresh(Type type) { return {type, allocate(is_double(type))}; }
  void evict(RegisterId id);
  Unboxed use(const Unboxed& value);
  void store(const x86::Mem& address, const Unboxed& value, std::optional<Type> stored_type = {});
  void write_back(Home& home, const x86::Mem& address);
  /// Puts all values in their homes.
  void flush();
  /// The same, and makes the base registers the real tops.
  void settle();
  /// For a call of C++ that cannot see the task.
  void free_registers();
  /// Guards its type, if only one is expected.
  Unboxed load(const x86::Mem& address, TypeSet expected);
  Unboxed fetch(Home& home, const x86::Mem& address, TypeSet expected);
  /// The value at this depth of the data stack.
  Unboxed input(int depth);
  /// The same for the kept stack, where the IR promises the type.
  Unboxed kept_as(int slot, Type type);
  /// Makes the input's type known. If the profile has several, each gets its own code. Nothing if it has none of these.
  std::optional<Unboxed> typed_input(int depth, TypeSet allowed);
  void refine(int depth, Type type);
  x86::Gp in_register(const Unboxed& value);
  /// Converts an integer.
  x86::Xmm in_vector(const Unboxed& number);
  x86::Mem double_constant(std::uint64_t bits);
  /// Replaces this many inputs.
  bool give(int inputs, const Unboxed& result);
  /// The same for a flag, or for a cell that is one. A branch on it that follows is lowered with it.
  bool give_condition(int inputs, Condition condition, Type type = Type::Boolean);
  bool branch(Condition taken, const Step& jump);
  [[nodiscard]] TypeSet expected_result() const { return profile(1).types.front(); }

  // lower_stacks.cpp
  bool lower_shuffle();
  bool lower_stack();
  bool lower_kept();
  bool lower_keep_inputs();
  void keep(const Unboxed& value, Kept::Kind kind = Kept::Kind::Plain, std::uint32_t index = 0);
  bool lower_iteration();
  bool lower_variable();
  bool lower_register();

  // lower_numbers.cpp
  bool lower_number();
  bool on_integers(const Unboxed& a, const Unboxed& b);
  bool on_doubles(const Unboxed& a, const Unboxed& b);
  bool lower_remainder(const Unboxed& a, const Unboxed& b);
  bool lower_floor();
  bool lower_bits();
  [[nodiscard]] TypeSet numbers_taken() const;
  [[nodiscard]] Type double_type() const { return step_->rule == Rule::Strict ? Type::Real : Type::UnifiedNumber; }
  /// Into rdx, of rax by a number that is above 0.
  void divide_rax(const Unboxed& divisor);
  /// Guards that the double is a whole number that is not negative.
  void to_whole(const x86::Gp& result, const x86::Xmm& number);
  void compare(const Unboxed& a, const Unboxed& b, bool is_narrow = false);
  bool give_count(int inputs, const x86::Gp& count);

  // lower_logic.cpp
  bool lower_logic();
  bool lower_equality();
  bool compare_strings(const Unboxed& a, const Unboxed& b, bool wanted);
  /// The condition that holds if the input is truthy.
  std::optional<Condition> test_truth(int depth);
  bool lower_jump();
  void check_interrupt(const asmjit::Label& otherwise);

  // lower_collections.cpp
  bool lower_collection();
  bool lower_element();
  bool lower_property(const Unboxed& holder, int value_depth);
  bool lower_addition(const Unboxed& holder, int value_depth);
  bool lower_method();
  void append(const x86::Gp& holder, int sequence, const Unboxed& value);
  /// Leaves the address of the sequence's items in rcx.
  void items_at_hand(const x86::Gp& holder, int sequence);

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
  bool lower_tiering();

  // lower_cells.cpp
  bool lower_cell();
  bool lower_cell_operator();
  bool lower_cell_division(const Unboxed& a, const Unboxed& b);
  bool lower_memory_access();
  bool lower_return_stack();
  bool lower_thread();
  /// These leave the memory's address in rcx, that of its bytes in rdx, and the new or the old top in rax.
  void reserve_return(const CellMemory& memory, const asmjit::Label& otherwise);
  void find_return(const CellMemory& memory, int items, const asmjit::Label& otherwise);
  void load_cell(const x86::Gp& result, x86::Mem address, const CellMemory& memory);
  void store_cell(x86::Mem address, const Unboxed& cell, std::uint32_t bytes);

  Runtime& runtime_;
  Routine& routine_;
  asmjit::CodeHolder code_;
  asmjit::StringLogger logger_;
  x86::Assembler as_;
  Assembly result_;

  std::vector<bool> is_join_;
  std::vector<bool> is_loop_;
  std::vector<std::deque<Version>> versions_;
  std::map<std::size_t, asmjit::Label> entries_;
  std::vector<Deferred> deferred_;
  std::deque<std::size_t> deferred_entries_;
  std::vector<Deferred> exits_;
  std::map<std::uint64_t, asmjit::Label> doubles_;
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

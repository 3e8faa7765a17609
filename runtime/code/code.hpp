// Compiled code, on its way from IR to the loop:
//
//   Code       the IR, as the front end built it
//   Procedure  that code bound to the scope it runs in
//   Routine    that procedure as threaded steps, baseline or optimised
#pragma once

#include "core/ir/builder.hpp"
#include "runtime/code/debug_info.hpp"
#include "runtime/code/routine.hpp"

namespace lw {

class CallProfile;
class CellMemory;

/// What a translated thread has that other code has not.
struct ThreadMap {
  CellMemory& memory;
  std::vector<std::uint32_t> addresses;  // Of the cell that each instruction stands for. Empty for a built-in's action.
  std::vector<int> return_depths = {};   // The thread's own items on the return stack. Empty if it is not inlinable.
};

class Code final : public HeapObject {
 public:
  /// `written_in` is null for the code of a built-in word.
  explicit Code(Ir compiled, Scope* written_in = nullptr) : ir(std::move(compiled)), home(written_in) {}

  /// Code runs in its caller's scope, unless that is of another dialect. Then it runs at home.
  Procedure& procedure_for(Scope& caller) { return last_caller == &caller ? *last_procedure : find_procedure(caller); }

  /// For code that runs in its home whoever calls it, as that of a function with an arity does.
  Procedure& at_home() { return last_procedure != nullptr ? *last_procedure : find_procedure(*home); }

  [[nodiscard]] bool is_foreign_built_in(const Scope& caller) const {
    return built_into != nullptr && built_into != &caller.dialect;
  }

  /// How many values the code holds on the kept stack before this instruction.
  int kept_depth(std::uint32_t index);

  [[nodiscard]] std::string describe() const override;
  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;

  Scope* last_caller = nullptr;
  Procedure* last_procedure = nullptr;
  const Ir ir;
  Scope* const home;
  Dialect* built_into = nullptr;  // Set for a built-in word that needs its own dialect around it.
  /// The source as values, for dialects in which code is data. An undefined stands for a captured value.
  Array* written_form = nullptr;

  // For the code of a native word: quicker ways to do the same. See Oracle.
  std::vector<Instruction> intrinsic;
  Specialiser specialiser = nullptr;

  Object* prototype = nullptr;            // For the code of a class: that of the instances that it makes.
  std::size_t instance_room = 0;          // The most properties that one of them has had.
  std::unique_ptr<DebugInfo> debug_info;  // Null unless the language has statements.
  std::unique_ptr<ThreadMap> thread;

 private:
  Procedure& find_procedure(Scope& caller);

  std::vector<int> kept_depths_;  // Worked out on first use.
};

class Procedure final : public HeapObject {
 public:
  static Procedure* make(Code& code, Scope& scope);
  Procedure(Code& body, Scope& within) : code(body), scope(within) {}

  [[nodiscard]] Step* baseline_step(std::uint32_t index) const { return &baseline->steps[index + 1]; }

  /// A thread's name takes a search, so it is found only now.
  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;

  Step* entry = nullptr;  // Of the best routine so far.
  Code& code;
  Scope& scope;
  Routine* baseline = nullptr;
  Routine* optimised = nullptr;
  std::vector<Routine*> hot_loops;  // Its own, and those of built-in words that call it.
  /// By the index of the call. Only optimised code has use for them.
  std::vector<std::pair<std::uint32_t, CallProfile*>> call_profiles;
  int times_profiled = 0;  // How many of its routines have filled those.
};

/// The instruction that pushes `constant`.
Instruction push_instruction(Value constant);
/// The constant that an instruction pushes.
Value pushed_constant(const Instruction& push);

}  // namespace lw

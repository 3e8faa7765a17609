// When optimised code becomes machine code, and what happens when that has to give up.
//
//   WarmUp          counts calls and rounds, until the routine is hot.
//   Record          notes for a while which types each step meets. Then the routine is compiled.
//   RunMachineCode  enters it: at its start, at a loop, or after a call.
//
// Machine code guards what it assumes. If a guard fails it *exits*: it writes back all that it holds in registers, and
// the loop goes on at the same step, recording again. After some exits the routine is compiled again.
#pragma once

#include <exception>

#include "runtime/jit/back_end.hpp"

namespace lw::jit {

class Jit final : public HeapObject {
 public:
  explicit Jit(Runtime& runtime);

  [[nodiscard]] bool is_enabled() const { return is_enabled_; }

  // The slow paths of the three instructions.
  void start_recording(Routine& routine);
  std::optional<Op> record(Task& task);
  std::optional<Op> run(Task& task);

  // What machine code calls. Each gives null to go on with the next step, or else the step to go on at. No exception
  // can pass through machine code, so they hand any to `run`.
  /// Does what the loop would do for the step.
  static Step* run_step(Task* task, Step* step) noexcept;
  /// Calls the native word of the step.
  static Step* run_native(Task* task, Step* step) noexcept;

  /// Of the latest machine code of each routine, if the options ask for it.
  [[nodiscard]] std::string listing() const;

  void trace(Tracer& tracer) override;

 private:
  [[nodiscard]] std::int64_t steps_to_record(const Routine& routine) const;
  void spend_patience(Routine& routine, std::int64_t steps);
  void compile_routine(Routine& routine);
  void choose_steps(Profile& profile) const;
  void install(Routine& routine, ExecutableMemory code, const Assembly& assembly);
  void report(Routine& routine, Assembly assembly);
  void note_exit(Task& task);
  void give_up(Routine& routine);
  /// Gives what `run_step` gives, once the action has run the step.
  template <class Action>
  static Step* run_caught(Task& task, Step* step, Action action) noexcept;
  static Step* handle(Task& task, Error& error, Routine& machine_caller);
  static Step* stop_for_exception(Task& task);

  Runtime& runtime_;
  bool is_enabled_;
  std::optional<ExecutableMemory> gate_;
  std::exception_ptr exception_;
  std::vector<std::pair<Routine*, std::string>> listings_;
};

}  // namespace lw::jit

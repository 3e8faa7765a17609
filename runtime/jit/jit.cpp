#include "runtime/jit/jit.hpp"

#include "runtime/loop/loop.hpp"
#include "runtime/loop/slow_path.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"

namespace lw::jit {
namespace {

// About as many runs of each step as it takes to see its usual types.
constexpr std::int64_t recorded_runs = 20;
// An exit takes about as long as recording this many steps.
constexpr std::int64_t cost_of_exit = 4;
// Code that is still wrong after this many tries stays as it is.
constexpr std::size_t max_compilations = 10;
// By then recording takes about as long as compiling.
constexpr std::size_t max_doublings = 4;
// More room than any one guard asks for.
constexpr std::size_t room_after_exit = 64;

void note_step(Task& task) {
  const Routine& routine = *task.step->routine;
  if (routine.profile->steps[routine.index_of(*task.step)].note(task)) routine.profile->is_outdated = true;
}

LW_INLINE void collect_if_due(Task& task, Routine& machine_caller) {
  if (!task.heap().wants_collection()) [[likely]]
    return;
  Routine* const outer = std::exchange(task.machine_caller, &machine_caller);
  task.runtime.collect(&task);
  task.machine_caller = outer;
}

}  // namespace

Jit::Jit(Runtime& runtime) : runtime_(runtime), is_enabled_(runtime.options.compile_after && has_back_end()) {}

/// Each of the first compilations waits twice as long as the last, so that they never take most of the time.
std::int64_t Jit::steps_to_record(const Routine& routine) const {
  const std::int64_t runs = std::min<std::int64_t>(recorded_runs, runtime_.options.compile_after.value_or(0));
  return runs * static_cast<std::int64_t>(routine.steps.size())
         << std::min(routine.profile->compiled.size(), max_doublings);
}

void Jit::start_recording(Routine& routine) {
  if (!is_enabled_) return give_up(routine);
  routine.profile = runtime_.heap.make<Profile>(routine.steps.size());
  routine.profile->patience = steps_to_record(routine);
  for (Step& step : routine.steps) step.handler = handler_of(Op::Record);
  if (routine.profile->patience == 0) compile_routine(routine);
}

std::optional<Op> Jit::record(Task& task) {
  note_step(task);
  Routine& routine = *task.step->routine;
  if (routine.profile->is_outdated) spend_patience(routine, 1);
  return attempt_here(task, task.step->op);
}

std::optional<Op> Jit::run(Task& task) {
  const std::uintptr_t result = gate_->at<Gate>(0)(&task, task.step);
  if (exception_) std::rethrow_exception(std::exchange(exception_, nullptr));
  task.step = task.next = reinterpret_cast<Step*>(result & ~std::uintptr_t{1});  // NOLINT(performance-no-int-to-ptr)
  if ((result & 1U) == 0) return done;
  note_exit(task);
  return attempt_here(task, task.step->op);
}

void Jit::note_exit(Task& task) {
  // A full stack, a collection or an interrupt says nothing against the code.
  if (runtime_.is_interrupted || task.heap().wants_collection()) return;
  const std::size_t bytes_before = task.outside_bytes();
  if (!task.stack.has_room()) check_depth_of_cells(task);
  task.stack.reserve(task.heap(), 1);
  task.kept.reserve(task.heap(), room_after_exit);
  if (task.outside_bytes() != bytes_before) return;

  Routine& routine = *task.step->routine;
  Profile& profile = *routine.profile;
  StepProfile& failed = profile.steps[routine.index_of(*task.step)];
  if (!failed.has_failed && runtime_.log.shows(LogLevel::Debug)) {
    const Span span = current_span(task);
    runtime_.log.write(LogLevel::Debug, "jit: left {} at {}{}, {}", routine.procedure().describe(),
                       info(task.step->op).name, span ? " (" + Place(span).describe() + ")" : "",
                       failed.was_compiled ? "where a guard failed" : "which had never run");
  }
  failed.has_failed = profile.is_outdated = true;
  note_step(task);
  spend_patience(routine, cost_of_exit);
}

void Jit::spend_patience(Routine& routine, std::int64_t steps) {
  Profile& profile = *routine.profile;
  profile.patience -= steps;
  if (profile.patience <= 0 && profile.compiled.size() < max_compilations) compile_routine(routine);
}

void Jit::compile_routine(Routine& routine) {
  choose_steps(*routine.profile);
  if (!gate_) gate_ = ExecutableMemory::holding(assemble_gate().bytes);
  Assembly assembly = compile(runtime_, routine);
  std::optional<ExecutableMemory> code = gate_ ? ExecutableMemory::holding(assembly.bytes) : std::nullopt;
  if (!code) {
    runtime_.log.write(LogLevel::Debug, "jit: the system gives no executable memory, so the loop runs everything");
    is_enabled_ = false;
  }
  // A program that is near its limit has better uses for the rest.
  if (!code || code->size() > runtime_.heap.room() / 2) return give_up(routine);
  install(routine, std::move(*code), assembly);
  report(routine, std::move(assembly));
}

void Jit::choose_steps(Profile& profile) const {
  // The last machine code gets no chance to learn of a step that has not run yet.
  const bool takes_all = runtime_.options.compile_after == 0 || profile.compiled.size() + 1 == max_compilations;
  for (std::size_t index = 0; index < profile.steps.size(); ++index) {
    StepProfile& step = profile.steps[index];
    // The type of a step's result is noted at the next.
    const bool is_explained = step.has_news || (index + 1 < profile.steps.size() && profile.steps[index + 1].has_news);
    if (step.has_failed && step.was_compiled && !is_explained) ++step.failed_versions;
    step.has_failed = step.has_news = false;
    step.was_compiled = step.has_run || takes_all;
  }
  profile.is_outdated = false;
}

void Jit::install(Routine& routine, ExecutableMemory code, const Assembly& assembly) {
  Profile& profile = *routine.profile;
  runtime_.heap.charge(code.size());
  const ExecutableMemory& placed = profile.compiled.emplace_back(std::move(code));
  profile.constants.insert(profile.constants.end(), assembly.constants.begin(), assembly.constants.end());
  profile.patience = steps_to_record(routine);
  for (Step& step : routine.steps) {
    step.handler = handler_of(profile.compiled.size() < max_compilations ? Op::Record : step.op);
    step.machine_code = leave_machine_code;
  }
  for (const auto& [index, offset] : assembly.entries) {
    routine.steps[index].handler = handler_of(Op::RunMachineCode);
    routine.steps[index].machine_code = placed.at<Step*(Step*)>(offset);
  }
}

void Jit::report(Routine& routine, Assembly assembly) {
  if (runtime_.log.shows(LogLevel::Debug)) {
    runtime_.log.write(LogLevel::Debug, "jit: compiled {}, of {} steps, to {} bytes", routine.procedure().describe(),
                       routine.steps.size(), assembly.bytes.size());
  }
  if (!runtime_.options.lists_machine_code) return;
  std::erase_if(listings_, [&](const auto& listed) { return listed.first == &routine; });
  listings_.emplace_back(&routine, std::move(assembly.listing));
}

void Jit::give_up(Routine& routine) {
  if (routine.profile != nullptr) routine.profile->patience = std::numeric_limits<std::int64_t>::max();
  for (Step& step : routine.steps) {
    if (step.handler == handler_of(Op::WarmUp) || step.handler == handler_of(Op::Record))
      step.handler = handler_of(step.op);
  }
}

/// Throwing an error a second time would double what it costs.
Step* Jit::handle(Task& task, Error& error, Routine& machine_caller) {
  try {
    if (!task.hand_to_handler(error)) throw std::move(error);
    collect_if_due(task, machine_caller);
    return task.next;
  } catch (...) {
    return stop_for_exception(task);
  }
}

Step* Jit::stop_for_exception(Task& task) {
  task.runtime.jit().exception_ = std::current_exception();
  return task.runtime.halt();
}

template <class Action>
LW_INLINE Step* Jit::run_caught(Task& task, Step* step, Action action) noexcept {
  Routine& routine = *step->routine;
  try {
    action();
    return task.next == step + 1 && !routine.is_invalidated ? nullptr : task.next;
  } catch (Error& error) {
    return handle(task, error, routine);
  } catch (...) {
    return stop_for_exception(task);
  }
}

Step* Jit::run_step(Task* task, Step* step) noexcept {
  Routine* const outer = std::exchange(task->machine_caller, step->routine);
  task->step = task->next = step;
  Step* const next = run_caught(*task, step, [&] { run_one_step(*task); });
  task->machine_caller = outer;
  return next;
}

Step* Jit::run_native(Task* task, Step* step) noexcept {
  task->step = step;
  task->next = step + 1;
  return run_caught(*task, step, [&] {
    step->native(*task);
    collect_if_due(*task, *step->routine);
  });
}

std::string Jit::listing() const {
  std::string text;
  for (const auto& [routine, listed] : listings_) text += (text.empty() ? "" : "\n") + listed;
  return text;
}

void Jit::trace(Tracer& tracer) {
  for (const auto& [routine, listed] : listings_) tracer.mark(routine);
}

}  // namespace lw::jit

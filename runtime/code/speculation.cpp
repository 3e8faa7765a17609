#include "runtime/code/speculation.hpp"

#include "core/ir/listing.hpp"
#include "core/optimiser/optimiser.hpp"
#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/call_profile.hpp"
#include "runtime/code/current_meanings.hpp"
#include "runtime/code/linker.hpp"
#include "runtime/jit/jit.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/task.hpp"

namespace lw {
namespace {

// Optimising takes time in proportion to size, and code this long is rarely what runs hot.
constexpr std::size_t max_optimised_size = 5000;
// One quote may be handed to ever new loops. Only so many are worth their own code.
constexpr std::size_t max_hot_loops = 16;
// Each call that has been profiled has its caller optimised again, and long code may have hundreds.
constexpr int max_times_profiled = 12;

// Finding a loop's optimised routine costs about as much as this many rounds of baseline code.
constexpr std::int32_t rounds_before_reentry = 2;

/// The quotes that the loop calls from the kept stack.
std::vector<KeptQuote> kept_quotes(Task& task, const Step& loop_end) {
  std::vector<KeptQuote> quotes;
  int kept_in_loop = 0;
  for (const Step* step = loop_end.target; step != &loop_end; ++step) {
    kept_in_loop += Instruction{.op = step->op, .immediate = step->immediate}.kept_change();
    const int slot = step->immediate - kept_in_loop;
    if (step->op != Op::CallKept || slot < 0) continue;
    auto* quote = task.kept.from_top(static_cast<std::size_t>(slot)).value.get_if<Function>();
    if (const std::optional<Callee> callee = quote != nullptr ? as_callee(*quote, *step->site->scope) : std::nullopt)
      quotes.push_back({slot, *callee});
  }
  return quotes;
}

}  // namespace

void Speculation::start_cold(Procedure& procedure) const {
  const ThreadMap* thread = procedure.code.thread.get();
  const bool must_stay_baseline =
      thread != nullptr && (thread->addresses.empty() || thread->memory.must_stay_baseline());
  const std::optional<std::int32_t> threshold = must_stay_baseline ? std::nullopt : runtime_.options.optimise_after;
  // A word such as `map` is not worth optimising for all quotes. Its loop is, for each hot one.
  const bool counts_calls = threshold && procedure.code.ir.instructions.size() <= max_optimised_size &&
                            !procedure.code.ir.loops_over_quotes();
  procedure.optimised = nullptr;
  procedure.entry = counts_calls ? procedure.baseline->steps.data() : procedure.baseline_step(0);
  if (!threshold) return;
  for (Step& step : procedure.baseline->steps) {
    if (step.op == Op::Loop) rewrite(step, Op::CountLoop);
    if (step.op == Op::CountCall || step.op == Op::CountLoop) step.immediate = *threshold;
  }
}

void Speculation::optimise_procedure(Procedure& procedure) {
  procedure.optimised = build(Draft::of_whole(&procedure, procedure.code.ir), procedure);
  procedure.entry = procedure.optimised->steps.data();
  if (procedure.code.thread) procedure.code.thread->memory.translations().publish_start(procedure);
}

Step* Speculation::on_stack_replacement(Task& task, Step& loop_end) {
  const auto [procedure, index] = activation_of(loop_end);
  const std::vector<KeptQuote> quotes = kept_quotes(task, loop_end);
  // The routine belongs to the quote, so that both can be collected together.
  Procedure& owner = quotes.empty() ? *procedure : *static_cast<Procedure*>(quotes.back().callee.procedure);

  std::erase_if(owner.hot_loops, [](const Routine* routine) { return routine->is_invalidated; });
  for (Routine* routine : owner.hot_loops) {
    if (routine->loop_end != &loop_end || routine->kept_quotes != quotes) continue;
    loop_end.immediate = rounds_before_reentry;
    return routine->steps.data();
  }

  loop_end.immediate = runtime_.options.optimise_after.value_or(0);
  // The optimiser can do nothing for a loop over quotes that it does not know, but the JIT can.
  const bool gains_alone = !owner.code.ir.loops_over_quotes() || runtime_.jit().is_enabled();
  const bool is_owner_hot = &owner == procedure ? gains_alone : owner.optimised != nullptr;
  const bool is_short = static_cast<std::size_t>(&loop_end - loop_end.target) <= max_optimised_size;
  if (!is_owner_hot || !is_short || (&owner != procedure && owner.hot_loops.size() >= max_hot_loops))
    return loop_end.target;

  Draft draft = Draft::of_loop(procedure, procedure->code.ir, index);
  draft.kept_quotes = quotes;
  Routine* routine = owner.hot_loops.emplace_back(build(std::move(draft), owner));
  routine->loop_end = &loop_end;
  return routine->steps.data();
}

Routine* Speculation::build(Draft draft, Procedure& owner) {
  CurrentMeanings meanings(owner.times_profiled < max_times_profiled);
  optimise(draft, meanings);
  const auto takes_notes = [](const Node& node) { return node.op == Op::NoteCallee; };
  if (std::any_of(draft.nodes.begin(), draft.nodes.end(), takes_notes)) ++owner.times_profiled;
  Routine* routine = link_optimised(runtime_.heap, draft, runtime_.jit().is_enabled());
  routine->runs_until_hot = runtime_.options.compile_after.value_or(0);

  std::vector<HeapObject*>& relied_on = meanings.relied_on;
  if (Procedure* own = &routine->procedure(); own->code.thread) {
    relied_on.push_back(own);  // A store into the thread outdates its IR too.
    own->code.thread->memory.translations().publish_returns(*routine);
  }
  std::sort(relied_on.begin(), relied_on.end());
  routine->relies_on.assign(relied_on.begin(), std::unique(relied_on.begin(), relied_on.end()));
  for (const HeapObject* each : routine->relies_on) dependants_[each].push_back(routine);

  const Log& log = runtime_.log;
  if (log.shows(LogLevel::Debug))
    log.write(LogLevel::Debug, "optimiser: {} is now {} steps", draft.frames[0].procedure->describe(),
              routine->steps.size());
  if (log.shows(LogLevel::Trace)) log.write(LogLevel::Trace, "optimiser: the steps are\n{}", listing(draft));
  return routine;
}

bool Speculation::invalidate_dependants_of(const HeapObject& changed) {
  const auto entry = dependants_.extract(&changed);
  if (entry.empty()) return false;
  if (runtime_.log.shows(LogLevel::Debug))
    runtime_.log.write(LogLevel::Debug, "optimiser: the meaning of {} has changed", changed.describe());
  for (Routine* routine : entry.mapped()) invalidate(*routine);
  return true;
}

void Speculation::invalidate(Routine& routine) {
  if (routine.is_invalidated) return;
  routine.is_invalidated = true;
  Procedure& procedure = routine.procedure();
  if (procedure.code.thread) procedure.code.thread->memory.translations().withdraw(routine);
  for (Step& step : routine.steps) rewrite(step, Op::Deoptimise);
  if (procedure.optimised == &routine) start_cold(procedure);
  if (runtime_.log.shows(LogLevel::Debug))
    runtime_.log.write(LogLevel::Debug, "optimiser: invalidated {}", procedure.describe());
}

void Speculation::forget_dead(const Tracer& tracer) {
  for (auto& [relied_on, routines] : dependants_) {
    std::erase_if(routines,
                  [&](const Routine* routine) { return !tracer.is_marked(routine) || routine->is_invalidated; });
  }
  std::erase_if(dependants_, [](const auto& entry) { return entry.second.empty(); });
}

}  // namespace lw

// Lookups that miss the inline cache, and definitions.
#include "runtime/loop/slow_path.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

Retry send(Task& task, CallSite& site) { return perform(task, site.look_up(task.top()), *site.binding->name); }

/// A receiver that had not come by when the code was optimised can be bound next time.
Retry send_or_learn(Task& task, CallSite& site) {
  if (task.step->routine->is_baseline() || !site.binding->name->is_method) return send(task, site);
  CallSite& baseline = baseline_site(task);
  if (baseline.lessons_left == 0 || baseline.has_met(task.top())) return send(task, site);
  --baseline.lessons_left;
  baseline.receiver_class = CallSite::nothing_cached;
  baseline.look_up(task.top());
  return deoptimise_and_invalidate(task);
}

Binding& defined_global(const Step& step) {
  Binding& binding = *step.site->binding;
  if (binding.meaning.kind != Meaning::Kind::Unknown) return binding;
  const std::string_view name = binding.name->view();
  throw Error{ErrorKind::Reference, fmt::format("Undefined variable `{}'.", name)}.with_unknown_word(name);
}

}  // namespace

Retry perform(Task& task, const Meaning& meaning, const Symbol& name) {
  switch (meaning.kind) {
    case Meaning::Kind::Constant: task.push(meaning.value); break;
    case Meaning::Kind::Instruction: return attempt_here(task, meaning.instruction);
    case Meaning::Kind::Native: meaning.native(task); break;
    case Meaning::Kind::Procedure: task.call(*meaning.procedure); break;
    case Meaning::Kind::Closure: task.call(meaning.value.as<Function*>()); break;
    case Meaning::Kind::Unknown:
      throw Error{ErrorKind::Reference, fmt::format("Unrecognized word: `{}'", name.view())}.with_unknown_word(
          name.view());
  }
  return done;
}

Retry run_lookup_instruction(Task& task, Op op) {
  const Step& step = *task.step;
  switch (op) {
    case Op::Send: return send_or_learn(task, *step.site);
    case Op::SendSymbol: {
      CallSite site{step.site->scope, &step.site->scope->binding(task.pop<Symbol*>())};
      return send(task, site);
    }
    case Op::Define: {
      const Definition& word = *task.pop<Definition*>();
      step.site->scope->define(step.site->scope->binding(word.name), word.body);
      return done;
    }
    case Op::Assign: {
      Binding& binding = step.site->scope->binding(task.runtime.symbol(task.pop<String*>()->view()));
      step.site->scope->assign(binding, task.pop());
      return done;
    }
    case Op::LoadGlobal: defined_global(step); return attempt_here(task, op);
    case Op::StoreGlobal: {
      Binding& binding = defined_global(step);
      step.site->scope->assign(binding, task.pop());
      return done;
    }
    case Op::StoreBinding: task.scope().assign(*step.binding, task.pop()); return done;
    default: return check_and_retry(task, op);
  }
}

}  // namespace lw

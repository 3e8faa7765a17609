#include "runtime/loop/slow_path.hpp"

#include "runtime/code/deoptimise.hpp"
#include "runtime/dialect.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/loop/slow_cells.hpp"
#include "runtime/loop/slow_objects.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/task.hpp"
#include "runtime/values/doubles.hpp"
#include "runtime/values/equality.hpp"

namespace lw {
namespace {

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

Retry send(Task& task, CallSite& site) { return perform(task, site.look_up(task.top()), *site.binding->name); }

std::optional<Type> declared_type(std::string_view input) {
  if (input == "number") return Type::Real;
  if (input == "flag") return Type::Boolean;
  if (input == "quote") return Type::Function;
  if (input == "array") return Type::Array;
  return std::nullopt;
}

/// Throws if an input is missing or has the wrong type. The inputs above a bad one are lost.
void check_inputs(Task& task, Op op) {
  const EffectNames inputs = info(op).inputs();
  for (int depth = 0; depth < inputs.count(); ++depth) {
    task.require(static_cast<std::size_t>(depth) + 1);
    const Value input = task.stack.from_top(static_cast<std::size_t>(depth));
    const std::optional<Type> type = declared_type(inputs.from_top(depth));
    if (!type || (type == Type::Real ? input.is_number() : input.type() == type)) continue;
    task.stack.top -= depth;
    task.wrong_type(*type, input);
  }
}

/// Changes an instruction's numbers to the kinds that its fast path takes.
template <class Convert>
Retry retry_with_numbers(Task& task, Op op, Convert convert) {
  check_inputs(task, op);
  for (Value& input : task.top_values(op == Op::KeepCount ? 1 : 2)) input = convert(Number(input));
  return attempt_here(task, op);
}

Retry call_chosen_quote(Task& task, bool has_two) {
  Function* last = task.pop<Function*>();
  Function* first = has_two ? task.pop<Function*>() : last;
  if (task.pop<bool>()) {
    task.call(first);
  } else if (has_two) {
    task.call(last);
  }
  return done;
}

std::vector<Value> take_kept_values(Task& task) {
  std::vector<Value> values;
  task.kept.top -= task.step->immediate;
  for (const Kept& entry : std::span(task.kept.top, static_cast<std::size_t>(task.step->immediate)))
    values.push_back(entry.value);
  return values;
}

Array& kept_array(Task& task, std::int32_t slot) {
  return *task.kept.from_top(static_cast<std::size_t>(slot)).value.as<Array*>();
}

/// Of the step that is running. It is this site that the optimiser asks which values have come by.
CallSite& baseline_site(const Task& task) {
  const auto [procedure, index] = activation_of(*task.step);
  return *procedure->baseline_step(index)->site;
}

Retry deoptimise_and_invalidate(Task& task) {
  Routine& routine = *task.step->routine;
  deoptimise(task);
  task.runtime.speculation().invalidate(routine);
  return done;
}

/// A method on a path that had not run when the code was optimised can be bound next time.
Retry send_or_learn(Task& task, CallSite& site) {
  if (task.step->routine->is_baseline() || !site.binding->name->is_method) return send(task, site);
  CallSite& baseline = baseline_site(task);
  if (baseline.methods != nullptr) return send(task, site);
  baseline.receiver_class = CallSite::nothing_cached;
  baseline.look_up(task.top());
  return deoptimise_and_invalidate(task);
}

Retry run_fully(Task& task, Op op) {
  Heap& heap = task.heap();
  Step& step = *task.step;
  switch (op) {
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide:
    case Op::Modulo:
    case Op::Less:
    case Op::Greater:
    case Op::LessEqual:
    case Op::GreaterEqual: return retry_with_numbers(task, op, [](Number number) { return number; });
    case Op::BitAnd:
    case Op::BitOr:
    case Op::BitXor:
    case Op::ShiftLeft:
    case Op::ShiftRight:
    case Op::KeepCount: return retry_with_numbers(task, op, [](Number number) { return number.truncated(); });
    case Op::Equal:
    case Op::NotEqual: {
      const Value b = task.pop();
      task.push(equal(heap, task.pop(), b) == (op == Op::Equal));
      return done;
    }

    case Op::Call: task.call(task.pop<Function*>()); return done;
    case Op::CallIf:
    case Op::CallEither: return call_chosen_quote(task, op == Op::CallEither);
    case Op::CallKept:
      task.push(task.kept.from_top(static_cast<std::size_t>(step.immediate)).value);
      task.call(task.pop<Function*>());
      return done;
    case Op::CallProcedure: task.call(*step.procedure); return done;
    case Op::Throw: task.raise(task.pop<Fault*>()); return done;

    case Op::Send: return send_or_learn(task, *step.site);
    case Op::SendSelected:
      return call_selected_words(task, *step.site->binding->name)
                 ? done
                 : perform(task, step.site->binding->meaning, *step.site->binding->name);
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
    case Op::StoreBinding: task.scope().assign(*step.binding, task.pop()); return done;

    case Op::NextElement:
    case Op::SameElement: kept_array(task, step.immediate).elements.items(heap); return attempt_here(task, op);
    case Op::KeepResults:
      task.push(heap.make<Array>(Sequence(heap, {}, kept_array(task, step.immediate).size())));
      return attempt_here(task, Op::Keep);
    case Op::AddResult: kept_array(task, 0).elements.append(heap, task.pop()); return done;
    case Op::BuildArray: task.push(Array::make(heap, take_kept_values(task))); return done;
    case Op::BuildObject: {
      std::vector<Value> values = take_kept_values(task);
      std::reverse(values.begin(), values.end());
      task.push(Object::make_like(task.runtime, *static_cast<Object*>(step.object), values));
      return done;
    }

    case Op::GuardType:
    case Op::GuardPrototype:
      baseline_site(task).is_polymorphic = true;  // So it will not get a guard again.
      return deoptimise_and_invalidate(task);
    case Op::Deoptimise: deoptimise(task); return done;
    case Op::CountCall: {
      Procedure& procedure = step.routine->procedure();
      task.runtime.speculation().optimise_procedure(procedure);
      task.next = procedure.entry;
      return done;
    }
    case Op::CountLoop:
      task.next = task.is_near_call_limit() ? step.target : task.runtime.speculation().on_stack_replacement(task, step);
      return done;

    default:
      if (run_object_instruction(task, op)) return done;
      // Any other has a fast path that takes all valid inputs, so it has met a bad one or a full stack.
      check_inputs(task, op);
      return attempt_here(task, op);
  }
}

}  // namespace

Retry run_slow_path(Task& task, Op op) {
  std::atomic<bool>& is_interrupted = task.runtime.is_interrupted;
  if (is_interrupted.load(std::memory_order_relaxed) && is_interrupted.exchange(false))
    throw Error{ErrorKind::Interrupt, ""};
  if (!task.stack.has_room()) check_depth_of_cells(task);
  task.stack.reserve(task.heap(), 1);
  task.kept.reserve(task.heap(), 1);

  const Step& step = *task.step;
  if (step.fallback == Op::CallNative) {
    step.native(task);
    return done;
  }
  if (step.fallback == Op::Send && op == step.op) {
    const Meaning& meaning = step.site->look_up(task.top());
    const bool guessed_right = meaning.kind == Meaning::Kind::Instruction && meaning.instruction == op;
    if (!guessed_right) return perform(task, meaning, *step.site->binding->name);
  }
  if (is_for_doubles(op)) {
    task.require(2);
    task.scope().dialect.operate(task, op);
    return done;
  }
  return is_cell_instruction(op) ? run_cell_instruction(task, op) : run_fully(task, op);
}

}  // namespace lw

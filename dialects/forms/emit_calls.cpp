// Closures, calls and classes, and the forms that work on the data stack itself.
#include <fmt/core.h>

#include "dialects/forms/emitter.hpp"
#include "dialects/forms/natives.hpp"
#include "runtime/lookup/method_cache.hpp"

namespace lw::forms {
namespace {

/// Those that need no operand, and that check their own inputs.
std::optional<Op> instruction_named(std::string_view name) {
  const auto* found =
      std::find_if(std::begin(op_infos), std::end(op_infos), [&](const OpInfo& each) { return each.name == name; });
  if (found == std::end(op_infos)) return std::nullopt;
  const auto op = static_cast<Op>(found - std::begin(op_infos));
  const bool is_plain =
      found->family == Family::Stack || found->family == Family::Number || found->family == Family::Logic;
  const bool has_no_operand = found->operand == OperandKind::None || found->operand == OperandKind::OptionalWord;
  const bool calls_quote = op == Op::Call || op == Op::CallIf || op == Op::CallEither;
  return (is_plain && has_no_operand) || calls_quote ? std::optional(op) : std::nullopt;
}

Op checked_instruction(const Expression& expression) {
  const std::string_view name = expression.text(0);
  const std::optional<Op> op = instruction_named(name);
  if (!op) throw wrong_form(*expression.tree, fmt::format("There is no instruction `{}' that needs no operand.", name));
  const OpInfo& known = info(*op);
  const bool is_expression =
      known.inputs().count() == static_cast<int>(expression.parts.size()) && known.outputs().count() == 1;
  if (!expression.parts.empty() && !is_expression) {
    throw wrong_form(
        *expression.tree,
        fmt::format("`{}' is {}. Give it no inputs, or all those of one that has one result.", name, known.effect));
  }
  return *op;
}

}  // namespace

[[gnu::noinline]] void Emitter::closure(const Expression& expression, Use use) {
  const Closure& inner = *expression.block->closure;
  // It is too large for the C++ stack, where there may be thousands.
  Function* pattern = std::make_unique<Emitter>(dialect_, scope_, inner, expression, nesting_)->emit_closure();
  code_.at(expression.place());
  for (const Variable* captured : inner.captures) instruction(Op::PushKept, slot_of(*captured));
  instruction(Op::MakeClosure, static_cast<int>(inner.captures.size()), pattern);
  give(use);
}

[[gnu::noinline]] void Emitter::call(const Expression& expression, Use use) {
  const Expression& callee = expression[0];
  const bool is_tail = conventions_.has_tail_calls && use == Use::Result && depths_.temporaries == 0 &&
                       depths_.handlers == 0 && !checks_stack();
  const bool has_list = expression.form == Form::Apply;
  // A method that is called at once need not be bound to its receiver first.
  const bool calls_method = !is_tail && !has_list && names_method(callee);
  names_method(callee) ? find_method(callee) : value(callee);
  if (names_method(callee) && !calls_method) {
    native("bind", natives::bind_method);
    --depths_.temporaries;
  }
  const std::size_t loops_before = loop_count_;
  values(expression.parts.subspan(1));
  // Optimised code that is entered at a loop cannot know which function was loaded before it.
  const bool may_bind_callee = !has_list && loop_count_ == loops_before;
  code_.at(expression.place());
  const int count = has_list ? 0 : static_cast<int>(expression.parts.size()) - 1;

  if (is_tail) {
    forget_down_to(0);
    instruction(has_list ? Op::TailApplyList : Op::TailApply, count);
    instruction(Op::Nip);
    instruction(Op::Return);
    depths_.temporaries = 0;
    return;
  }
  if (calls_method) {
    instruction(Op::ApplyMethod, count);
    instruction(Op::Nip);
  } else if (Binding* binding = may_bind_callee ? binding_of(callee) : nullptr) {
    instruction(Op::Apply, count, binding);
  } else {
    instruction(has_list ? Op::ApplyList : Op::Apply, count);
  }
  const std::size_t taken = expression.parts.size() + (calls_method ? 1 : 0);
  instruction(use == Use::Effect ? Op::TwoDrop : Op::Nip);
  use == Use::Effect ? give_nothing(use, taken) : give(use, taken);
}

[[gnu::noinline]] void Emitter::find_method(const Expression& callee) {
  values(callee.parts);
  const Tree& name = *callee.tree->parts.back();
  code_.at(name.from.place);
  if (callee.form == Form::Property) {
    instruction(Op::GetMethod, 0, heap_.make<MethodCache>(key(text_of(name)), natives::missing_property));
    ++depths_.temporaries;
  } else {
    instruction(Op::GetInherited, 0, heap_.make<MethodCache>(key(text_of(name)), natives::inherited_method));
  }
}

[[gnu::noinline]] void Emitter::class_definition(const Expression& expression, Use use) {
  const std::size_t parents = (*expression.tree)[1].parts.size();
  if (parents == 0) {
    give_nothing(Use::Value);
  } else {
    value(expression[0]);
    code_.at(expression[0].place());
    native("check parent", natives::check_parent);
  }
  const std::span<const Expression*> methods = expression.parts.subspan(parents);
  values(methods);
  code_.at(expression.place());
  push(Value::integer(methods.size()));
  push(key(expression.text(0)));
  native("class", natives::new_class);
  give(use, methods.size() + 1);
}

/// They would lie in the way of what a stack language has pushed.
[[gnu::noinline]] void Emitter::require_no_temporaries(const Expression& expression) const {
  if (depths_.temporaries == 0) return;
  throw wrong_form(*expression.tree,
                   fmt::format("`{}' cannot follow another operand of the form around it.", expression.tree->text));
}

[[gnu::noinline]] void Emitter::on_stack(const Expression& expression, Use use) {
  if (expression.form != Form::Pop) {
    require_no_temporaries(expression);
    value(expression[0]);
    code_.at(expression.place());
    if (expression.form == Form::Run) instruction(Op::Call);
    return give_nothing(use, 1);
  }
  // The value lies beneath the temporaries, so they step aside. With none, this finds an underflow at its cause.
  code_.at(expression.place());
  const int temporaries = depths_.temporaries;
  instruction(Op::KeepInputs, temporaries + 1);
  for (int slot = temporaries - 1; slot >= 0; --slot) instruction(Op::PushKept, slot);
  if (temporaries > 0) instruction(Op::Forget, temporaries);
  instruction(Op::Restore);
  give(use);
}

[[gnu::noinline]] void Emitter::named_instruction(const Expression& expression, Use use) {
  const Op op = checked_instruction(expression);
  if (expression.parts.empty()) require_no_temporaries(expression);
  values(expression.parts);
  code_.at(expression.place());
  instruction(op, 0, {}, conventions_.rule_for(op));
  expression.parts.empty() ? give_nothing(use) : give(use, expression.parts.size());
}

}  // namespace lw::forms

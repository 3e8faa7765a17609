// Conditions, loops, and the ways out of them.
#include <fmt/core.h>

#include "dialects/forms/emitter.hpp"
#include "dialects/forms/natives.hpp"

namespace lw::forms {
namespace {

[[noreturn]] void reject_jump(const Expression& jump, std::string_view name) {
  if (name.empty()) throw Error{ErrorKind::Syntax, jump.place(), "There is no loop around this."};
  throw Error{ErrorKind::Syntax, (*jump.tree)[0].from.place,
              fmt::format("There is no {} `{}' to go to from here.", jump.form == Form::Goto ? "label" : "loop", name)};
}

}  // namespace

[[gnu::noinline]] void Emitter::conditional(const Expression& expression, Use use) {
  const Label otherwise = code_.label();
  value(expression[0]);
  code_.at(expression[0].place());
  instruction(Op::JumpUnless, 0, otherwise, conventions_.truth);
  const int temporaries = --depths_.temporaries;
  statement(expression[1], use, expression);
  if (use == Use::Effect && expression.parts.size() == 2) {
    code_.place(otherwise);
    return;
  }
  const Label done = code_.label();
  if (use != Use::Result) instruction(Op::Jump, 0, done);
  code_.place(otherwise);
  depths_.temporaries = temporaries;
  body(expression, 2, use);
  code_.place(done);
}

[[gnu::noinline]] void Emitter::short_circuit(const Expression& expression, Use use) {
  const bool is_and = expression.form == Form::And;
  if (expression.parts.empty()) {
    push(is_and);
    return give(use);
  }
  const Label decided = code_.label();
  for (const Expression* operand : expression.parts.first(expression.parts.size() - 1)) {
    value(*operand);
    code_.at(operand->place());
    if (use != Use::Effect) instruction(Op::Dup);
    instruction(is_and ? Op::JumpUnless : Op::JumpIf, 0, decided, conventions_.truth);
    if (use != Use::Effect) instruction(Op::Drop);
    --depths_.temporaries;
  }
  emit(*expression.parts.back(), use);
  code_.place(decided);
  if (use == Use::Result) give(use);
}

[[gnu::noinline]] void Emitter::loop(const Expression& expression, Use use) {
  const bool walks_list = expression.form == Form::Each;
  if (walks_list) {
    value(expression[0]);
    code_.at(expression[0].place());
    instruction(Op::Check, static_cast<int>(Type::Array));
    instruction(Op::Keep);
    --depths_.temporaries;
  }
  const Label start = code_.label();
  const Label next_round = code_.label();
  const Label done = code_.label();
  code_.place(start);
  if (walks_list) {
    instruction(Op::NextElement, 0, done);
    ++depths_.temporaries;
    enter(*expression.block, 1);
  } else {
    mark_statement(expression[0].tree->from.extent);
    value(expression[0]);
    code_.at(expression[0].place());
    instruction(Op::JumpUnless, 0, done, conventions_.truth);
    --depths_.temporaries;
  }

  targets_.push_back({Form::Break, {}, done, depths_});
  targets_.push_back({Form::Continue, {}, next_round, depths_});
  statement(expression[1], Use::Effect, expression);
  targets_.erase(targets_.end() - 2, targets_.end());

  code_.place(next_round);
  walks_list ? leave(*expression.block) : body(expression, 2, Use::Effect);
  code_.at(expression.place());
  instruction(Op::Loop, 0, start);
  code_.place(done);
  if (walks_list) instruction(Op::Forget, 1);
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::named(const Expression& expression, Use use) {
  const Label done = code_.label();
  targets_.push_back({Form::Named, expression.text(0), done, depths_});
  emit(expression[0], Use::Effect);
  targets_.pop_back();
  code_.place(done);
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::sections(const Expression& expression, Use use) {
  const std::size_t first = targets_.size();
  for (const Expression* section : expression.parts)
    targets_.push_back({Form::Goto, section->text(0), code_.label(), depths_});
  for (std::size_t index = 0; index < expression.parts.size(); ++index) {
    code_.place(targets_[first + index].label);
    targets_[first + index].is_behind = true;
    statement(expression[index], Use::Effect, expression);
  }
  targets_.erase(targets_.begin() + static_cast<std::ptrdiff_t>(first), targets_.end());
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::jump(const Expression& expression, Use use) {
  const std::string_view name = expression.tree->parts.empty() ? "" : expression.text(0);
  const bool goes_by_named = !name.empty() && expression.form != Form::Goto;
  const auto is_wanted = [&](const Target& each) {
    return each.form == (goes_by_named ? Form::Named : expression.form) && each.name == name;
  };
  const auto found = std::find_if(targets_.rbegin(), targets_.rend(), is_wanted);
  if (found == targets_.rend()) reject_jump(expression, name);
  auto target = found.base() - 1;
  // The loop that a name stands for is the outermost one inside it.
  if (goes_by_named && expression.form == Form::Continue)
    target = std::find_if(target, targets_.end(), [](const Target& each) { return each.form == Form::Continue; });
  if (target == targets_.end()) reject_jump(expression, name);

  code_.at(expression.place());
  for (int left = depths_.temporaries - target->depths.temporaries; left > 0; --left) instruction(Op::Drop);
  forget_down_to(target->depths.kept);
  instruction(target->is_behind ? Op::Loop : Op::Jump, 0, target->label);
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::return_from_closure(const Expression& expression, Use use) {
  code_.at(expression.place());
  if (closure_.arity.is_known()) {
    expression.parts.empty() ? give_nothing(Use::Result) : emit(expression[0], Use::Result);
  } else {
    if (!expression.parts.empty()) emit(expression[0], Use::Effect);
    for (int left = depths_.temporaries; left > 0; --left) instruction(Op::Drop);
    forget_down_to(0);
    instruction(Op::Return);
  }
  if (use == Use::Value) ++depths_.temporaries;  // For the code that follows, though it never runs.
}

[[gnu::noinline]] void Emitter::try_catch(const Expression& expression, Use use) {
  const Use inner = use == Use::Effect ? use : Use::Value;
  const Depths before = depths_;
  const Label failed = code_.label();
  const Label done = code_.label();
  code_.at(expression.place());
  instruction(Op::KeepDepth);
  instruction(Op::Try, 0, failed);
  ++depths_.handlers;
  statement(expression[0], inner, expression);
  forget_down_to(before.kept);
  instruction(Op::Jump, 0, done);

  depths_ = {before.kept + 1, before.temporaries + 1, before.handlers};
  code_.place(failed).at(expression.place());
  native("catch", natives::catch_error);
  instruction(Op::Forget, 1);
  enter(*expression.block, 1);
  statement(expression[1], inner, expression);
  leave(*expression.block);
  code_.place(done);
  if (use == Use::Result) give(use, 1);
}

}  // namespace lw::forms

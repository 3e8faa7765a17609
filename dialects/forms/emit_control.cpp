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

  open_target({Form::Break, {}, done, depths_});
  open_target({Form::Continue, {}, next_round, depths_});
  statement(expression[1], Use::Effect, expression);
  close_targets(2);

  code_.place(next_round);
  walks_list ? leave(*expression.block) : body(expression, 2, Use::Effect);
  code_.at(expression.place());
  instruction(Op::Loop, 0, start);
  ++loop_count_;
  code_.place(done);
  if (walks_list) instruction(Op::Forget, 1);
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::named(const Expression& expression, Use use) {
  const Label done = code_.label();
  open_target({Form::Named, expression.text(0), done, depths_});
  emit(expression[0], Use::Effect);
  close_targets(1);
  code_.place(done);
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::sections(const Expression& expression, Use use) {
  const std::size_t first = targets_.size();
  for (const Expression* section : expression.parts)
    open_target({Form::Goto, section->text(0), code_.label(), depths_});
  for (std::size_t index = 0; index < expression.parts.size(); ++index) {
    code_.place(targets_[first + index].label);
    targets_[first + index].is_behind = true;
    statement(expression[index], Use::Effect, expression);
  }
  close_targets(expression.parts.size());
  give_nothing(use);
}

[[gnu::noinline]] void Emitter::open_target(const Target& target) {
  targets_by_name_[{target.form, target.name}].push_back(targets_.size());
  targets_.push_back(target);
}

[[gnu::noinline]] void Emitter::close_targets(std::size_t count) {
  for (; count > 0; --count, targets_.pop_back())
    targets_by_name_[{targets_.back().form, targets_.back().name}].pop_back();
}

const Emitter::Target& Emitter::target_of(const Expression& jump) {
  const std::string_view name = jump.tree->parts.empty() ? "" : jump.text(0);
  const bool goes_by_named = !name.empty() && jump.form != Form::Goto;
  const std::vector<std::size_t>& alike = targets_by_name_[{goes_by_named ? Form::Named : jump.form, name}];
  if (alike.empty()) reject_jump(jump, name);
  if (!goes_by_named || jump.form == Form::Break) return targets_[alike.back()];
  // The loop that a name stands for is the outermost one inside it.
  const std::vector<std::size_t>& loops = targets_by_name_[{Form::Continue, {}}];
  const auto inside = std::upper_bound(loops.begin(), loops.end(), alike.back());
  if (inside == loops.end()) reject_jump(jump, name);
  return targets_[*inside];
}

[[gnu::noinline]] void Emitter::jump(const Expression& expression, Use use) {
  const Target& target = target_of(expression);
  code_.at(expression.place());
  for (int left = depths_.temporaries - target.depths.temporaries; left > 0; --left) instruction(Op::Drop);
  forget_down_to(target.depths.kept);
  instruction(target.is_behind ? Op::Loop : Op::Jump, 0, target.label);
  if (target.is_behind) ++loop_count_;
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
  const Depths before = depths_;
  const Label failed = code_.label();
  const Label done = code_.label();
  code_.at(expression.place());
  instruction(Op::KeepDepth);
  instruction(Op::Try, 0, failed);
  ++depths_.handlers;
  statement(expression[0], use == Use::Effect ? use : Use::Value, expression);
  if (use == Use::Result) {
    give(use, 1);
  } else {
    forget_down_to(before.kept);
    instruction(Op::Jump, 0, done);
  }

  depths_ = {before.kept + 1, before.temporaries + 1, before.handlers};
  code_.place(failed).at(expression.place());
  native("catch", natives::catch_error);
  instruction(Op::Forget, 1);
  enter(*expression.block, 1);
  statement(expression[1], use, expression);
  leave(*expression.block);
  code_.place(done);
}

}  // namespace lw::forms

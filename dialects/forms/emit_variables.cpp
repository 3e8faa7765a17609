// Scopes, and reading and writing variables.
#include "dialects/forms/emitter.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw::forms {

int Emitter::slot_of(const Variable& variable) const { return depths_.kept - 1 - positions_.at(&variable); }

Binding* Emitter::binding_of(const Expression& expression) {
  const bool is_built_in = expression.form == Form::BuiltIn;
  if (!is_built_in && (expression.form != Form::Get || expression.variable != nullptr)) return nullptr;
  Scope& owner = is_built_in ? dialect_.semantics().spare_scope() : scope_;
  return &owner.binding(scope_.runtime.symbol(text_of(name_in(expression))));
}

void Emitter::variable(const Expression& use_of_name, Use use) {
  code_.at(name_in(use_of_name).from.place);
  if (const Variable* local = use_of_name.variable) {
    instruction(local->is_upvalue() ? Op::LoadUpvalue : Op::PushKept, slot_of(*local));
  } else if (Binding* binding = binding_of(use_of_name); use_of_name.form == Form::Get || dialect_.is_prelude(scope_)) {
    instruction(Op::LoadGlobal, 0, binding->name);
  } else if (binding->is_defined_here) {
    instruction(Op::LoadBinding, 0, binding);
  } else {
    throw wrong_form(*use_of_name.tree, fmt::format("The prelude does not define `{}'.", binding->name->view()));
  }
  give(use);
}

void Emitter::store(const Variable& variable) {
  instruction(variable.is_upvalue() ? Op::StoreUpvalue : Op::SetKept, slot_of(variable));
}

[[gnu::noinline]] void Emitter::assignment(const Expression& assignment, Use use) {
  value(assignment[0]);
  const Tree& name = name_in(assignment);
  code_.at(name.from.place);
  const bool keeps_value = assignment.form != Form::Define && use != Use::Effect;
  if (keeps_value) instruction(Op::Dup);
  if (assignment.variable != nullptr) {
    store(*assignment.variable);
  } else if (Symbol* global = scope_.runtime.symbol(text_of(name)); assignment.form == Form::Set) {
    instruction(Op::StoreGlobal, 0, global);
  } else {
    instruction(Op::StoreBinding, 0, &scope_.binding(global));
  }
  if (assignment.form == Form::Define && assignment.variable != nullptr) describe(*assignment.variable, false);
  keeps_value ? give(use, 1) : give_nothing(use, 1);
}

[[gnu::noinline]] void Emitter::scoped(const Expression& expression, Use use) {
  const std::size_t bound = expression.form == Form::Let ? (*expression.tree)[0].parts.size() : 0;
  values(expression.parts.first(bound));
  code_.at(expression.place());
  enter(*expression.block, bound);
  body(expression, bound, use);
  leave(*expression.block);
}

/// Upvalues are made here, and not at their definitions, since a closure may capture one before that.
[[gnu::noinline]] void Emitter::enter(const Block& block, std::size_t given, bool are_inputs) {
  for (std::size_t index = 0; index < block.variables.size(); ++index) {
    const Variable& variable = *block.variables[index];
    const bool is_input = are_inputs && index < given;
    const int skipped = is_input ? 0 : static_cast<int>(closure_.captures.size());
    positions_[&variable] = next_position_++ + skipped;
    // Its place may still hold a value from an earlier block.
    if (index >= given && !are_inputs && (variable.is_upvalue() || variable.may_stay_undefined)) {
      instruction(Op::PushNull);
      instruction(Op::SetKept, slot_of(variable));
    }
    if (variable.is_upvalue()) instruction(Op::NewUpvalue, slot_of(variable));
  }
  for (std::size_t left = are_inputs ? 0 : given; left > 0; --left, --depths_.temporaries)
    store(*block.variables[left - 1]);
  for (const Variable* variable : std::span(block.variables).first(given)) describe(*variable, false);
}

[[gnu::noinline]] void Emitter::leave(const Block& block) {
  next_position_ -= static_cast<int>(block.variables.size());
  const auto first_position = static_cast<std::uint32_t>(next_position_) + closure_.captures.size();
  for (; !open_variables_.empty(); open_variables_.pop_back()) {
    DebugInfo::Variable& described = debug_info_->variables[open_variables_.back()];
    if (described.position < first_position) break;
    described.end_instruction = static_cast<std::uint32_t>(code_.size());
  }
}

/// Shows the variable to the debugger, from here to the end of its block.
[[gnu::noinline]] void Emitter::describe(const Variable& variable, bool is_from_outside) {
  if (Forest::is_fresh(variable.name)) return;
  open_variables_.push_back(debug_info_->variables.size());
  debug_info_->variables.push_back(
      {std::string(variable.name), variable.declaration, static_cast<std::uint32_t>(positions_.at(&variable)),
       static_cast<std::uint32_t>(code_.size()), 0, variable.is_upvalue(), is_from_outside});
}

/// The value, and whether there is one yet, live in variables that no scope has.
[[gnu::noinline]] void Emitter::once(const Expression& expression, Use use) {
  auto* memory = heap_.make<Binding>(scope_.runtime.symbol("once"), Meaning::pushing(Null{}));
  auto* has_run = heap_.make<Binding>(scope_.runtime.symbol("has run"), Meaning::pushing(false));
  memory->is_variable = has_run->is_variable = true;
  const Label known = code_.label();
  code_.at(expression.place());
  instruction(Op::LoadBinding, 0, has_run);
  instruction(Op::JumpIf, 0, known);
  value(expression[0]);
  instruction(Op::StoreBinding, 0, memory);
  push(true);
  instruction(Op::StoreBinding, 0, has_run);
  code_.place(known);
  instruction(Op::LoadBinding, 0, memory);
  give(use, 1);
}

}  // namespace lw::forms

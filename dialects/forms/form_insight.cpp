#include "dialects/forms/form_insight.hpp"

#include "core/text/split.hpp"
#include "runtime/code/variables.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/explaining.hpp"

namespace lw::forms {

/// The functions of the top level get their names, as a run would give them, so that the optimiser can bind calls.
Roots<Procedure> FormInsight::inspect(const SourcePtr& source, Scope& scope) {
  Function* program = dialect.compile(source, scope);
  const std::vector<Instruction>& all = program->code->ir.instructions;
  for (std::size_t index = 1; index < all.size(); ++index) {
    const Instruction& value = all[index - 1];
    if (all[index].op == Op::StoreBinding && value.op == Op::MakeClosure && value.immediate == 0)
      scope.assign(*static_cast<Binding*>(all[index].referent()), static_cast<Function*>(value.referent()));
  }
  return {runtime, program->code->procedure_for(scope)};
}

void FormInsight::trees(const SourcePtr& source, Scope& scope, const TreeVisitor& visit) {
  const std::string text = forms_.list_forms(source, scope);
  const std::vector<std::string_view> lines = split(trim_right(text), '\n');
  visit({"core forms", {lines.begin(), lines.end()}});
}

LookupStory FormInsight::explain_lookup(Task& task, std::string_view word) {
  LookupStory story{"A local variable is found as its code is compiled, and a global one each time it is used.", {}};
  const std::vector<LiveVariable> locals = live_variables(task);
  for (std::size_t left = locals.size(); left > 0; --left) {
    const auto& [described, value] = locals[left - 1];
    if (described->name != word) continue;
    add_stop(story, described->is_from_outside ? "the captured variables" : "the local variables",
             fmt::format("{}, declared at {}", show(value), Place(described->declaration).describe()));
  }
  if (story.stops.empty()) add_stop(story, "the local variables");
  Symbol* name = runtime.symbol(word);
  const Binding& global = program_scope(task).binding(name);
  add_stop(story, "the global variables", global.is_defined_here ? show_global(global) : "");
  add_stop(story, "the prelude", show_global(dialect.semantics().spare_scope().binding(name)));
  return story;
}

std::vector<StateSection> FormInsight::describe_state(Task& task) {
  StateSection own{"local variables", {}};
  StateSection captured{"captured variables", {}};
  for (const auto& [described, value] : live_variables(task))
    (described->is_from_outside ? captured : own).lines.push_back(fmt::format("{} = {}", described->name, show(value)));
  StateSection globals{"global variables", {}};
  for (const Binding* binding : program_scope(task).defined()) {
    if (!Forest::is_fresh(binding->name->view()))
      globals.lines.push_back(fmt::format("{} = {}", binding->name->view(), show_global(*binding)));
  }
  if (captured.lines.empty()) return {own, globals};
  return {own, captured, globals};
}

std::string FormInsight::show_global(const Binding& binding) const {
  return binding.meaning.kind == Meaning::Kind::Unknown ? "" : show(binding.meaning.value);
}

std::string FormInsight::show(Value value) const {
  // An instance shows its properties too. They are what a person is looking for.
  const auto own_form = [this](Value each) -> std::optional<std::string> {
    if (each.is<String*>() || each.is<Array*>() || each.is<Object*>()) return std::nullopt;
    return excerpt(forms_.printed(each));
  };
  const std::string shown = show_in({.own_form = own_form}, runtime.heap, value);
  const auto* object = value.get_if<Object>();
  return object != nullptr && object->is_instance() ? excerpt(forms_.printed(value)) + " " + shown : shown;
}

std::string FormInsight::show_in_full(Value value) const {
  std::string text = forms_.printed(value, Strings::Quoted);
  auto* object = value.get_if<Object>();
  for (std::size_t index = 0; object != nullptr && object->is_instance() && index < object->size(); ++index) {
    text += fmt::format("\n  {} = {}", object->key_at(index)->view(), show(object->value_at(runtime.heap, index)));
    runtime.heap.check_room(text.size());
  }
  return text;
}

}  // namespace lw::forms

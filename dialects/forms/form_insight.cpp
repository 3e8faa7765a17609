#include "dialects/forms/form_insight.hpp"

#include "core/text/split.hpp"
#include "runtime/code/variables.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/explaining.hpp"

namespace lw::forms {

std::vector<StateSection> FormInsight::trees(const SourcePtr& source, Scope& scope) {
  const std::string text = forms_.list_forms(source, scope);
  const std::vector<std::string_view> lines = split(trim_right(text), '\n');
  return {{"core forms", {lines.begin(), lines.end()}}};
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
  const Binding& global = task.scope().binding(name);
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
  for (const Binding* binding : task.scope().defined())
    globals.lines.push_back(fmt::format("{} = {}", binding->name->view(), show_global(*binding)));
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

}  // namespace lw::forms

#include "runtime/inspect/explaining.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/split.hpp"
#include "runtime/code/code.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// Gives each prototype of the top value with its name.
template <class Visit>
void for_each_prototype(Task& task, Visit visit) {
  const Dialect& dialect = task.scope().dialect;
  const Prototypes& prototypes = dialect.semantics().prototypes();
  int count = 0;
  prototypes.for_each_link(prototypes.of(task.top()), [&](Object& link) {
    std::string name = fmt::format("prototype {} of the top value", ++count);
    for (std::size_t index = type_count; index-- > 0;) {
      const auto type = static_cast<Type>(index);
      if (prototypes.of_type(type) == &link) name = fmt::format("the {} prototype", dialect.semantics().name_of(type));
    }
    visit(link, std::move(name));
    return true;
  });
}

}  // namespace

Span source_of(const Function& function) {
  // Front ends give the closing Return the span of the whole.
  const std::vector<Instruction>& code = function.code->ir.instructions;
  const auto last = std::find_if(code.rbegin(), code.rend(), [](const Instruction& each) { return bool(each.span); });
  return last == code.rend() ? Span{} : last->span;
}

std::string describe_word(const Function& function) {
  if (const Span source = source_of(function)) return "a word defined at " + Place(source).describe();
  // An exported word is a wrapper: see Semantics::exports.
  const std::vector<Instruction>& code = function.code->ir.instructions;
  if (code.size() == 2 && code[0].op == Op::LoadBinding) return "a value that another file defines";
  if (code.size() == 3 && code[0].op == Op::PushObject && code[1].op == Op::Call) {
    if (const auto* wrapped = pushed_constant(code[0]).get_if<Function>()) return describe_word(*wrapped);
  }
  return function.code->home == nullptr ? "a built-in word" : "a word with no source";
}

std::string describe_meaning(const Dialect& dialect, const Meaning& meaning) {
  if (meaning.kind == Meaning::Kind::Unknown) return "";
  if (meaning.kind == Meaning::Kind::Constant) return "the value " + dialect.insight().show(meaning.value);
  return describe_word(*meaning.value.as<Function*>());
}

LookupStory syntax_story(std::string_view language, std::string what) {
  return {fmt::format("{} knows its syntax as it reads. It is never looked up, and no word can replace it.", language),
          {{"the syntax", LookupStop::Result::Wins, std::move(what)}}};
}

void add_stop(LookupStory& story, std::string place, std::string found) {
  using Result = LookupStop::Result;
  const bool is_settled = std::any_of(story.stops.begin(), story.stops.end(),
                                      [](const LookupStop& stop) { return stop.result == Result::Wins; });
  const Result if_there = is_settled ? Result::Hidden : Result::Wins;
  story.stops.push_back({std::move(place), found.empty() ? Result::Absent : if_there, std::move(found)});
}

void add_prototype_stops(LookupStory& story, Task& task, std::string_view word) {
  const Dialect& dialect = task.scope().dialect;
  const String& key = *task.runtime.string(word);
  for_each_prototype(task, [&](Object& prototype, std::string name) {
    std::string found;
    if (const std::optional<Value> property = prototype.own(task.heap(), key)) {
      const auto* method = property->get_if<Function>();
      found = method != nullptr ? describe_word(*method) : "the value " + dialect.insight().show(*property);
    }
    add_stop(story, std::move(name), std::move(found));
  });
}

void add_scope_stop(LookupStory& story, std::string place, Scope& scope, std::string_view word) {
  std::string found;
  for (const Binding* binding : scope.defined()) {
    if (binding->name->view() == word) found = describe_meaning(scope.dialect, binding->meaning);
  }
  add_stop(story, std::move(place), std::move(found));
}

StateSection prototype_section(Task& task) {
  StateSection section{"prototypes of the top value", {}};
  for_each_prototype(task, [&](const Object& prototype, const std::string& name) {
    std::string keys;
    for (std::size_t position = 0; position < prototype.size() && keys.size() <= longest_excerpt; ++position) {
      const std::string_view key = prototype.key_at(position)->view();
      if (key != prototype_key) keys += fmt::format("{} ", key);
    }
    section.lines.push_back(fmt::format("{}: {}", name, keys.empty() ? "no words" : excerpt(trim(keys))));
  });
  return section;
}

StateSection scope_section(std::string title, Scope& scope) {
  StateSection section{std::move(title), {}};
  for (const Binding* binding : scope.defined())
    section.lines.push_back(
        fmt::format("{} = {}", binding->name->view(), scope.dialect.insight().show(binding->meaning.value)));
  return section;
}

}  // namespace lw

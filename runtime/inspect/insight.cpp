// The answers that a dialect gives the tools unless it has better ones.
#include "runtime/inspect/insight.hpp"

#include "core/text/split.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/explaining.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

TokenKind kind_of(std::string_view token) {
  if (token.size() == 1 && std::string_view("()[]{}").find(token) != std::string_view::npos) return TokenKind::Bracket;
  if (token.starts_with('-') || token.starts_with('+')) token.remove_prefix(1);
  const bool has_digit = token.find_first_of("0123456789") != std::string_view::npos;
  const bool is_numeral = token.find_first_not_of("0123456789.") == std::string_view::npos;
  return has_digit && is_numeral ? TokenKind::Number : TokenKind::Word;
}

}  // namespace

Roots<Procedure> Insight::inspect(const SourcePtr& source, Scope& scope) {
  return {runtime, dialect.compile(source, scope)->code->procedure_for(scope)};
}

std::vector<SourceToken> Insight::tokens(const SourcePtr& source, Scope& /*scope*/) {
  const std::string_view text = source->text();
  std::vector<SourceToken> found;
  for (std::size_t begin = 0, end = 0; (begin = text.find_first_not_of(ascii_space, end)) != std::string_view::npos;) {
    end = std::min(text.find_first_of(ascii_space, begin), text.size());
    const Span span = source->span(begin, end);
    found.push_back({span, kind_of(span.text())});
  }
  return found;
}

LookupStory Insight::explain_lookup(Task& task, std::string_view word) {
  LookupStory story{"A word is looked up each time it runs.", {}};
  add_prototype_stops(story, task, word);
  add_scope_stop(story, "the file's words", task.scope(), word);
  add_stop(story, "the built-in words",
           describe_meaning(dialect, dialect.semantics().built_in_meaning(*runtime.symbol(word), task.scope())));
  return story;
}

std::vector<StateSection> Insight::describe_state(Task& task) {
  return {scope_section("the file's words", task.scope())};
}

std::string Insight::show(Value value) const { return show_in({}, runtime.heap, value); }

}  // namespace lw

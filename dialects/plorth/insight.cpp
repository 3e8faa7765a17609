#include "dialects/plorth/insight.hpp"

#include "dialects/match.hpp"
#include "dialects/plorth/grammar.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/explaining.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/plorth/number_text.hpp"

namespace lw::plorth {
namespace {

struct SyntaxError {};

struct TokenListener {
  void operator()(grammar::comment /*rule*/, Span span) const { tokens.push_back({span, TokenKind::Comment}); }
  void operator()(grammar::text /*rule*/, Span span) const { tokens.push_back({span, TokenKind::String}); }
  void operator()(grammar::name /*rule*/, Span /*span*/) const { tokens.back().kind = TokenKind::Definition; }
  void operator()(grammar::symbol /*rule*/, Span span) const {
    tokens.push_back({span, parse_number(span.text()) ? TokenKind::Number : TokenKind::Word});
  }

  template <char Opener>
  void operator()(grammar::open<Opener> /*rule*/, Span span) {
    if (++depth > max_nesting) throw SyntaxError{};
    tokens.push_back({span, Opener == ':' ? TokenKind::Keyword : TokenKind::Bracket});
  }
  /// Closers and separators have no rules of their own.
  template <char Mark>
  void operator()(tao::pegtl::one<Mark> /*rule*/, Span span) {
    if (Mark == ')' || Mark == ']' || Mark == '}' || Mark == ';') {
      --depth;
      tokens.push_back({span, Mark == ';' ? TokenKind::Keyword : TokenKind::Bracket});
    } else if (Mark == ',' || Mark == ':') {
      tokens.push_back({span, TokenKind::Bracket});
    }
  }
  template <grammar::Fault F>
  void operator()(grammar::fail<F> /*rule*/, Span /*span*/) const {
    throw SyntaxError{};
  }

  std::vector<SourceToken>& tokens;
  std::size_t depth = 0;
};

/// Empty for a symbol, which is the only item that is looked up.
std::string describe_syntax(std::string_view item) {
  switch (item.empty() ? ' ' : item.front()) {
    case '"':
    case '\'': return "a string";
    case '(': return "a quote";
    case '[': return "an array";
    case '{': return "an object";
    case ':': return "a definition";
    default: return "";
  }
}

class PlorthInsight final : public Insight {
 public:
  using Insight::Insight;

  Roots<Procedure> inspect(const SourcePtr& source, Scope& scope) override;
  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override;
  LookupStory explain_lookup(Task& task, std::string_view word) override;
  std::vector<StateSection> describe_state(Task& task) override;
};

Roots<Procedure> PlorthInsight::inspect(const SourcePtr& source, Scope& scope) {
  Function* program = dialect.compile(source, scope);
  for (const Value& item : program->code->written_form->elements.items(runtime.heap)) {
    if (const auto* word = item.get_if<Definition>()) scope.define(scope.binding(word->name), word->body);
  }
  return {runtime, program->code->procedure_for(scope)};
}

std::vector<SourceToken> PlorthInsight::tokens(const SourcePtr& source, Scope& /*scope*/) {
  std::vector<SourceToken> found;
  try {
    for_each_match<grammar::program>(*source, TokenListener{found});
  } catch (const SyntaxError&) {
    return found;
  }
  return found;
}

LookupStory PlorthInsight::explain_lookup(Task& task, std::string_view word) {
  if (std::string syntax = describe_syntax(word); !syntax.empty()) return syntax_story("Plorth", std::move(syntax));
  LookupStory story{"Plorth looks a word up each time it runs, starting with the value on top of the stack.", {}};
  add_prototype_stops(story, task, word);
  if (story.stops.empty())
    add_stop(story, task.depth() == 0 ? "prototypes (the stack is empty)" : "prototypes (the top value has none)");
  add_scope_stop(story, "the file's dictionary", task.scope(), word);

  const auto global = dialect.semantics().global_words().find(task.runtime.symbol(word));
  add_stop(story, "the global dictionary",
           global == dialect.semantics().global_words().end() ? "" : describe_word(*global->second));
  const std::optional<Value> number = parse_number(word);
  add_stop(story, "numbers", number ? "the number " + show(*number) : "");
  return story;
}

std::vector<StateSection> PlorthInsight::describe_state(Task& task) {
  return {prototype_section(task), scope_section("the file's dictionary", task.scope())};
}

}  // namespace

std::unique_ptr<Insight> make_insight(Dialect& dialect) { return std::make_unique<PlorthInsight>(dialect); }

}  // namespace lw::plorth

#include "dialects/plorth/insight.hpp"

#include "dialects/match.hpp"
#include "dialects/plorth/grammar.hpp"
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

}  // namespace

std::vector<SourceToken> read_tokens(const Source& source) {
  std::vector<SourceToken> tokens;
  try {
    for_each_match<grammar::program>(source, TokenListener{tokens});
  } catch (const SyntaxError&) {
    return tokens;
  }
  return tokens;
}

LookupStory lookup_story(Task& task, std::string_view word) {
  if (std::string syntax = describe_syntax(word); !syntax.empty()) return syntax_story("Plorth", std::move(syntax));
  const Dialect& dialect = task.scope().dialect;
  LookupStory story{"Plorth looks a word up each time it runs, starting with the value on top of the stack.", {}};
  add_prototype_stops(story, task, word);
  if (story.stops.empty())
    add_stop(story, task.depth() == 0 ? "prototypes (the stack is empty)" : "prototypes (the top value has none)");
  add_scope_stop(story, "the file's dictionary", task.scope(), word);

  const auto global = dialect.global_words().find(task.runtime.symbol(word));
  add_stop(story, "the global dictionary",
           global == dialect.global_words().end() ? "" : describe_word(*global->second));
  const std::optional<Value> number = parse_number(word);
  add_stop(story, "numbers", number ? "the number " + dialect.show(*number) : "");
  return story;
}

std::vector<StateSection> state_sections(Task& task) {
  return {prototype_section(task), scope_section("the file's dictionary", task.scope())};
}

}  // namespace lw::plorth

#include "dialects/pjs/insight.hpp"

#include "dialects/match.hpp"
#include "dialects/pjs/grammar.hpp"
#include "dialects/pjs/reader.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/document/body_stand_in.hpp"
#include "runtime/inspect/explaining.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::pjs {
namespace {

// A selection may hold thousands.
constexpr std::size_t most_objects_listed = 8;

struct UnclosedText {};

struct TokenListener {
  void operator()(grammar::script_line /*rule*/, Span span) const { tokens.push_back({span, TokenKind::Comment}); }
  void operator()(grammar::text /*rule*/, Span span) const { tokens.push_back({span, TokenKind::String}); }
  void operator()(grammar::unclosed_text /*rule*/, Span /*span*/) const { throw UnclosedText{}; }
  void operator()(grammar::bracket /*rule*/, Span span) const { tokens.push_back({span, TokenKind::Bracket}); }
  void operator()(grammar::tag /*rule*/, Span span) const { tokens.push_back({span, TokenKind::Bracket}); }
  void operator()(grammar::number /*rule*/, Span span) const { tokens.push_back({span, TokenKind::Number}); }
  void operator()(grammar::word /*rule*/, Span span) const {
    tokens.push_back({span, syntax_word(span.text()) ? TokenKind::Keyword : TokenKind::Word});
  }
  void operator()(grammar::periods /*rule*/, Span span) const {
    for (std::uint32_t at = span.begin; at < span.end; ++at) tokens.push_back({{span.source, at, at + 1}});
  }
  template <Kind K, char... Prefix>
  void operator()(grammar::prefixed<K, Prefix...> /*rule*/, Span span) const {
    tokens.push_back({span, K == Kind::Define || K == Kind::DefineOwn ? TokenKind::Definition : TokenKind::Word});
  }

  std::vector<SourceToken>& tokens;
};

/// Empty for a word that the reader leaves to be looked up.
std::string describe_syntax(const Heap& heap, std::string_view word) {
  if (syntax_word(word)) return "a syntax word";
  try {
    const SourcePtr source = Source::make("", std::string(word));
    const Item program = read(*source, heap);
    const Kind kind = program.body.empty() ? Kind::Word : program.body.front().kind;
    if (kind == Kind::Word) return "";
    if (kind == Kind::Number) return "a number";
    if (kind == Kind::Text) return "a text";
    if (kind <= Kind::EmptyTag) return "a tag";
    if (kind >= Kind::Define) return "a name with a prefix";
  } catch (const Error&) {
    return "a bracket";
  }
  return "code in brackets";
}

std::string show_value(Runtime& runtime, Value value) {
  const auto own_form = [&](Value part) -> std::optional<std::string> {
    if (part.is<Boolean>()) return part.as<Boolean>() == Boolean::True ? "#t" : "#f";
    if (part.is<UnifiedNumber>()) return js::number_text(part.as<UnifiedNumber>().value);
    if (const auto* text = part.get_if<String>()) return "{" + excerpt(text->view()) + "}";
    if (runtime.body_stand_in().is(part)) return "<body>";
    if (const DomNode* node = DomNode::from(part); node != nullptr && node->is_element())
      return "<" + node->name() + ">";
    const Span source = part.is<Function*>() ? source_of(*part.as<Function*>()) : Span{};
    if (source && source.text().starts_with("(:")) return excerpt(source.text());
    return std::nullopt;
  };
  // Braces alone would look like a text.
  return show_in({.between_items = " ", .before_properties = "object{", .own_form = own_form}, runtime.heap, value);
}

/// Empty unless the holder owns the word.
std::string describe_own_word(Heap& heap, Value holder, const String& name) {
  Object* words = own_words_of(holder);
  const Function* word = words == nullptr ? nullptr : words->own(heap, name).value_or(Value()).get_if<Function>();
  return word == nullptr ? "" : describe_word(*word);
}

void add_own_word_stops(LookupStory& story, Task& task, const Symbol& name) {
  // Each object that owns the word runs it, so none of them hides another.
  const auto add = [&](std::string place, std::string found) {
    story.stops.push_back(
        {std::move(place), found.empty() ? LookupStop::Result::Absent : LookupStop::Result::Wins, std::move(found)});
  };
  const std::span<const Value> holders = selected_holders(task);
  if (holders.empty()) add("own words (nothing is selected)", "");
  std::size_t later_owners = 0;
  for (std::size_t index = 0; index < holders.size(); ++index) {
    std::string found = describe_own_word(task.heap(), holders[index], *name.name());
    if (index < most_objects_listed) {
      const std::string number = holders.size() > 1 ? fmt::format(" ({} of {})", index + 1, holders.size()) : "";
      add("the own words of " + show_value(task.runtime, holders[index]) + number, std::move(found));
    } else if (!found.empty()) {
      ++later_owners;
    }
  }
  if (holders.size() > most_objects_listed) {
    add(fmt::format("the own words of {} more", holders.size() - most_objects_listed),
        later_owners == 0 ? "" : fmt::format("a word of {} of them", later_owners));
  }
}

void add_svg_stop(LookupStory& story, Task& task, const Symbol& name) {
  const std::span<const Value> holders = selected_holders(task);
  const DomNode* element = holders.empty() ? nullptr : DomNode::from(holders.front());
  if (task.runtime.selections().kind_words().empty() || element == nullptr || !element->is_svg()) return;
  add_stop(story, fmt::format("the SVG words of <{}>", element->name()),
           find_kind_word(task, name) == nullptr ? "" : "a built-in word");
}

std::string describe_selected(Task& task, Value holder) {
  std::string line = show_value(task.runtime, holder);
  if (task.runtime.body_stand_in().is(holder) && holder.as<Object*>()->size() > 0)
    line += " with " + show_in({}, task.heap(), holder);
  Object* words = own_words_of(holder);
  std::string names;
  for (std::size_t position = 0; words != nullptr && position < words->size(); ++position) {
    if (words->value_at(task.heap(), position).is<Function*>())
      names += fmt::format(" {}", words->key_at(position)->view());
  }
  return names.empty() ? line : line + ", own words:" + names;
}

class PjsInsight final : public Insight {
 public:
  using Insight::Insight;

  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override;
  LookupStory explain_lookup(Task& task, std::string_view word) override;
  std::vector<StateSection> describe_state(Task& task) override;
  [[nodiscard]] std::string show(Value value) const override;
};

std::vector<SourceToken> PjsInsight::tokens(const SourcePtr& source, Scope& /*scope*/) {
  std::vector<SourceToken> found;
  try {
    for_each_match<grammar::program>(*source, TokenListener{found});
  } catch (const UnclosedText&) {
    return found;
  }
  return found;
}

LookupStory PjsInsight::explain_lookup(Task& task, std::string_view word) {
  if (std::string syntax = describe_syntax(task.heap(), word); !syntax.empty())
    return syntax_story("PJS", std::move(syntax));
  Scope& scope = task.scope();
  Symbol& name = *task.runtime.symbol(word);
  LookupStory story{"PJS looks a word up each time it runs. Each selected object that owns it runs it.", {}};
  add_own_word_stops(story, task, name);
  add_svg_stop(story, task, name);
  add_scope_stop(story, "the program's global words", scope, word);
  add_stop(story, "the built-in words",
           describe_meaning(scope.dialect, scope.dialect.semantics().built_in_meaning(name, scope)));
  return story;
}

std::vector<StateSection> PjsInsight::describe_state(Task& task) {
  StateSection selection{"the selection", {}};
  const std::span<const Value> holders = selected_holders(task);
  for (const Value& holder : holders.first(std::min(holders.size(), most_objects_listed)))
    selection.lines.push_back(describe_selected(task, holder));
  if (holders.size() > most_objects_listed)
    selection.lines.push_back(fmt::format("and {} more", holders.size() - most_objects_listed));
  return {selection, scope_section("the program's global words", task.scope())};
}

std::string PjsInsight::show(Value value) const { return show_value(runtime, value); }

}  // namespace

std::unique_ptr<Insight> make_insight(Dialect& dialect) { return std::make_unique<PjsInsight>(dialect); }

}  // namespace lw::pjs

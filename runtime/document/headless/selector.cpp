#include "runtime/document/headless/selector.hpp"

#include <fmt/core.h>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"
#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "runtime/document/headless/selector_grammar.hpp"

namespace lw::headless {
namespace {

namespace pegtl = tao::pegtl;

// Reading recurses for each bracket, and matching for each compound.
constexpr std::size_t max_compounds = 256;

Error invalid_selector(std::string_view text) {
  return {ErrorKind::Value, fmt::format("Invalid selector '{}'.", text)};
}

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size();) {
    if (text[i] != '\\') {
      plain += text[i++];
      continue;
    }
    const std::string_view digits = text.substr(++i, 6);
    std::uint32_t code = 0;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    if (end == digits.data()) {
      plain += text[i++];
      continue;
    }
    const bool is_character = code != 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    utf8::append(plain, is_character ? static_cast<char32_t>(code) : U'\uFFFD');
    i += static_cast<std::size_t>(end - digits.data());
    if (i < text.size() && ascii_space.find(text[i]) != std::string_view::npos) ++i;
  }
  return plain;
}

/// Of a sign and digits, as in `- 3` or `2n`. Without digits it is 1 or -1.
std::int64_t number_in(std::string_view text) {
  const std::string_view digits = trim(text, "+-nN \t\n\v\f\r");
  std::int32_t magnitude = digits.empty() ? 1 : INT32_MAX;  // Too large a number leaves this in place.
  std::from_chars(digits.data(), digits.data() + digits.size(), magnitude);
  return text.starts_with('-') ? -magnitude : magnitude;
}

/// It has a `take` for each rule of the grammar that means something.
class Builder {
 public:
  explicit Builder(std::string_view whole) : whole_(whole) {}
  SelectorList finish() && { return std::move(open_lists_.front()); }

  void take(grammar::StartSelector /*rule*/, std::string_view /*text*/) {
    open_lists_.back().emplace_back();
    start_compound(Combinator::Descendant);
  }
  void take(grammar::Joint /*rule*/, std::string_view text) {
    start_compound(trim(text).empty() ? Combinator::Descendant : static_cast<Combinator>(trim(text).front()));
  }

  void take(grammar::TypeName /*rule*/, std::string_view text) {
    add({.kind = Test::Kind::Type, .name = unescaped(text)});
  }
  void take(grammar::IdName /*rule*/, std::string_view text) {
    add({.kind = Test::Kind::Attribute, .name = "id", .comparison = '=', .value = unescaped(text)});
  }
  void take(grammar::ClassName /*rule*/, std::string_view text) {
    add({.kind = Test::Kind::Attribute, .name = "class", .comparison = '~', .value = unescaped(text)});
  }

  void take(grammar::AttributeName /*rule*/, std::string_view text) {
    add({.kind = Test::Kind::Attribute, .name = unescaped(text)});
    last().ignores_case = equal_ignoring_case(text, "type");
  }
  void take(grammar::Comparison /*rule*/, std::string_view text) { last().comparison = text.front(); }
  void take(grammar::BareValue /*rule*/, std::string_view text) { last().value = unescaped(text); }
  template <char Quote>
  void take(grammar::QuotedValue<Quote> /*rule*/, std::string_view text) {
    last().value = unescaped(text);
  }
  void take(grammar::IgnoreCase /*rule*/, std::string_view /*text*/) { last().ignores_case = true; }

  void take(grammar::NthName /*rule*/, std::string_view text) { add_position(ascii_lower(text)); }
  void take(grammar::End /*rule*/, std::string_view text) {
    const std::string name = ascii_lower(text);
    add_position(name);
    if (name.starts_with("only")) add_position("last-" + name);
  }
  void take(grammar::Odd /*rule*/, std::string_view /*text*/) { last().step = 2; }
  void take(grammar::Even /*rule*/, std::string_view /*text*/) { last().step = last().offset = 2; }
  void take(grammar::Step /*rule*/, std::string_view text) {
    last().step = number_in(text);
    last().offset = 0;
  }
  void take(grammar::Offset /*rule*/, std::string_view text) { last().offset = number_in(text); }
  void take(grammar::Index /*rule*/, std::string_view text) { last().offset = number_in(text); }

  void take(grammar::OpenNot /*rule*/, std::string_view /*text*/) { open(Test::Kind::Not); }
  void take(grammar::OpenIs /*rule*/, std::string_view /*text*/) { open(Test::Kind::Is); }
  void take(grammar::Close /*rule*/, std::string_view /*text*/) {
    SelectorList arguments = std::move(open_lists_.back());
    open_lists_.pop_back();
    last().arguments = std::move(arguments);
  }

  void take(grammar::StateName /*rule*/, std::string_view text) {
    using State = std::pair<std::string_view, Test::Kind>;
    constexpr std::array<State, 6> states{{{"empty", Test::Kind::Empty},
                                           {"checked", Test::Kind::Checked},
                                           {"disabled", Test::Kind::Disabled},
                                           {"enabled", Test::Kind::Enabled},
                                           {"root", Test::Kind::Root},
                                           {"scope", Test::Kind::Scope}}};
    for (const auto& [name, kind] : states) {
      if (equal_ignoring_case(name, text)) return add({.kind = kind});
    }
    throw invalid_selector(whole_).with_hint(fmt::format("':{}' is not a pseudo-class that lw knows", text));
  }

 private:
  std::vector<Test>& tests() { return open_lists_.back().back().back().tests; }
  Test& last() { return tests().back(); }
  void add(Test test) { tests().push_back(std::move(test)); }

  void add_position(const std::string& name) {
    add({.kind = Test::Kind::Position,
         .counts_from_last = name.find("last") != std::string::npos,
         .counts_own_type_only = name.find("of-type") != std::string::npos});
  }

  void open(Test::Kind kind) {
    add({.kind = kind});
    open_lists_.emplace_back();
  }

  void start_compound(Combinator combinator) {
    open_lists_.back().back().push_back({.combinator = combinator});
    if (open_lists_.size() == 1 && open_lists_.back().back().size() == 1) compounds_ = 0;
    if (++compounds_ > max_compounds) {
      throw invalid_selector(whole_).with_hint(fmt::format("a selector may have {} parts at most", max_compounds));
    }
  }

  std::string_view whole_;
  std::vector<SelectorList> open_lists_ = std::vector<SelectorList>(1);
  std::size_t compounds_ = 0;  // In the current selector of the outermost list.
};

template <class Rule>
struct Action : pegtl::nothing<Rule> {};

template <class Rule>
requires requires(Builder builder) { builder.take(Rule{}, ""); }
struct Action<Rule> {
  template <class Input>
  static void apply(const Input& input, Builder& builder) {
    builder.take(Rule{}, input.string_view());
  }
};

}  // namespace

SelectorList read_selectors(const Heap& heap, std::string_view text) {
  heap.check_room(std::uint64_t{text.size()} * sizeof(Test), "The selector is too long");
  Builder builder(text);
  pegtl::memory_input<pegtl::tracking_mode::lazy> input(text.data(), text.size(), "");
  try {
    pegtl::parse<grammar::Whole, Action>(input, builder);
  } catch (const pegtl::parse_error&) {
    throw invalid_selector(text);
  }
  return std::move(builder).finish();
}

}  // namespace lw::headless

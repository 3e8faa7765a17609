// Ways to run a PEGTL grammar.
#pragma once

#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>

#include <string_view>
#include <type_traits>

#include "core/source.hpp"

namespace lw {

/// How much of the text's start the PEGTL rule matches. 0 if it fails.
template <class Rule>
std::size_t matched_length(std::string_view text) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf, const char*> input(text, "");
  return tao::pegtl::parse<Rule>(input) ? static_cast<std::size_t>(input.current() - text.data()) : 0;
}

/// The PEGTL actions behind `for_each_match`.
template <class Listener>
struct MatchReports {
  template <class Rule>
  struct Report {
    template <class Input>
    static void apply(const Input& matched, const Source& source, Listener& listener) {
      const auto begin = static_cast<std::size_t>(matched.begin() - source.text().data());
      listener(Rule{}, source.span(begin, begin + matched.size()));
    }
  };
  template <class Rule>
  struct Action
      : std::conditional_t<std::is_invocable_v<Listener&, Rule, Span>, Report<Rule>, tao::pegtl::nothing<Rule>> {};
};

/// Calls `listener(rule, span)` for each match of a rule that it takes.
template <class Grammar, class Listener>
void for_each_match(const Source& source, Listener listener) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(source.text(), "");
  tao::pegtl::parse<Grammar, MatchReports<Listener>::template Action>(input, source, listener);
}

}  // namespace lw

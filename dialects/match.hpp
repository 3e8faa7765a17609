// For readers that take a token at a time.
#pragma once

#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>

#include <string_view>

namespace lw {

/// How much of the text's start the PEGTL rule matches. 0 if it fails.
template <class Rule>
std::size_t matched_length(std::string_view text) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf, const char*> input(text, "");
  return tao::pegtl::parse<Rule>(input) ? static_cast<std::size_t>(input.current() - text.data()) : 0;
}

}  // namespace lw

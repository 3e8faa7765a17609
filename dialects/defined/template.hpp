// Templates, which build trees, and patterns, which take them apart. Both are written alike.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dialects/forms/tree.hpp"

namespace lw::defined {

struct Template {
  enum class Kind {
    Text,     // 'x'
    Fresh,    // $x
    Capture,  // x
    List,     // [a b]
    Form,     // (name a b)
  };
  static constexpr std::size_t wildcard = SIZE_MAX;  // The capture `_` of a pattern.

  Kind kind;
  Span span;
  std::string text = {};
  std::vector<Template> parts = {};  // In a pattern, a Text has the other texts that it takes here.
  std::size_t capture = wildcard;
  int depth = 0;                           // That of its Capture.
  bool repeats = false;                    // It is followed by `...`.
  std::vector<std::size_t> repeated = {};  // The captures whose items the `...` goes through.
};

/// A name for a part of what a rule or a pattern has matched.
struct Capture {
  std::string name;
  Span span;
  int depth = 0;  // How many repetitions lie around it. Each makes it one more level of list.
};

/// The trees that have been captured, in the order of their Captures.
using Captured = std::vector<const forms::Tree*>;

/// All that it makes comes `from` there, or else from the template itself.
const forms::Tree* instantiate(const Template& result, Captured& captured, forms::Provenance from,
                               forms::Forest& forest);

/// Tells whether the tree fits, and then has captured its parts. No text of the pattern takes one that `is_hidden`.
bool match_pattern(const Template& pattern, const forms::Tree& tree, Captured& captured, forms::Forest& forest,
                   const std::function<bool(const forms::Tree&)>& is_hidden);

}  // namespace lw::defined

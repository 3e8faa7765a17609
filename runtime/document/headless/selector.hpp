// A CSS selector, once it is read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/heap/heap.hpp"

namespace lw::headless {

struct Compound;
/// Compounds from left to right, as in `ul > li.done`.
using Selector = std::vector<Compound>;
using SelectorList = std::vector<Selector>;

/// One condition on an element.
struct Test {
  enum class Kind { Type, Attribute, Position, Not, Is, Empty, Checked, Disabled, Enabled, Root, Scope };

  Kind kind;
  std::string name;

  // For an attribute. `#a` is `[id=a]`, and `.a` is `[class~=a]`.
  char comparison = 0;  // The first character of the operator, if there is one.
  std::string value;
  bool ignores_case = false;

  // For a position, which must be `step * n + offset` for some n from 0 up.
  std::int64_t step = 0;
  std::int64_t offset = 1;
  bool counts_from_last = false;
  bool counts_own_type_only = false;

  SelectorList arguments;
};

enum class Combinator : char { Descendant = ' ', Child = '>', NextSibling = '+', LaterSibling = '~' };

struct Compound {
  Combinator combinator = Combinator::Descendant;  // What joins it to the compound on its left.
  std::vector<Test> tests;
};

/// Throws an Error that quotes the text, unless it is a selector, and a Limit error if it may not fit in memory.
SelectorList read_selectors(const Heap& heap, std::string_view text);

}  // namespace lw::headless

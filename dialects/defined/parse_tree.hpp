// What the matcher makes of a source.
#pragma once

#include "dialects/defined/grammar.hpp"

namespace lw::defined {

/// The match of one term. A Sequence has a child for each item, and a Repetition one for each round. A token has one if
/// its rule has a template. A Choice, or a Reference to a phrase, has just the node of what it matched.
struct ParseNode {
  /// In place of a term: the further rounds of a Repetition, which an earlier match of it has found too.
  static constexpr Index further_rounds = none - 1;
  /// The same for an item of a token.
  static constexpr Index plain_text = none - 2;

  Index term;
  std::uint32_t begin;
  std::uint32_t end;
  Index first_child = 0;
  Index child_count = 0;
};

struct ParseTree {
  [[nodiscard]] std::span<const Index> children_of(const ParseNode& node) const {
    return std::span(children).subspan(node.first_child, node.child_count);
  }

  std::vector<ParseNode> nodes;  // Each comes after its children. Some belong to matches that were given up.
  std::vector<Index> children;
  Index root = none;
};

}  // namespace lw::defined

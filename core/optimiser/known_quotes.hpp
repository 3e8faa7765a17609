// Follows the quotes that a draft makes, from node to node, to the slots in which words such as `times` keep them.
#pragma once

#include <map>

#include "core/optimiser/oracle.hpp"

namespace lw {

class KnownQuotes {
 public:
  struct Known {
    Callee callee = {};  // It has no procedure if nothing is known.
    bool is_certain = false;
  };

  KnownQuotes(const Draft& draft, Oracle& oracle) : draft_(draft), oracle_(oracle) {}

  /// Takes each of the draft's nodes in turn.
  void pass(const Node& node);
  /// Whether a quote has been made that no word has taken yet.
  [[nodiscard]] bool has_likely() const { return !untaken_.empty(); }
  /// What a CallKept runs.
  Known called_by(const Node& call);

 private:
  /// A PushObject or a MakeClosure, or null.
  using Maker = const Node*;

  Maker pop();
  void keep(const Node& node);
  void follow_stack(const Node& node, Maker made);

  const Draft& draft_;
  Oracle& oracle_;
  /// The top of the data stack, along a straight run of code.
  std::vector<Maker> stack_;
  /// Past any other code there is only a guess: that the latest quote is the first to be taken.
  std::vector<Maker> untaken_;
  Maker just_taken_ = nullptr;
  /// By frame and position: the maker, and whether that is certain.
  std::map<std::pair<std::uint32_t, int>, std::pair<Maker, bool>> kept_;
};

}  // namespace lw

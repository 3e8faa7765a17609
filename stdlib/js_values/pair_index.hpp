// Where strings hold code points beyond 16 bits, each of which JavaScript counts as a pair of units.
#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "runtime/values/string.hpp"

namespace lw::js {

/// The index in units at which each pair starts, ascending. Null if there is none.
using Pairs = std::shared_ptr<const std::vector<std::size_t>>;

Pairs find_pairs(std::string_view text);

/// Remembers the pairs of the last few strings, so that a walk through one does not scan it at each step.
class PairIndex {
 public:
  Pairs of(const Heap& heap, const String& string);

 private:
  std::unordered_map<const String*, Pairs> known_;
  std::uint32_t collection_ = 0;  // The next one may give these addresses to other strings.
};

}  // namespace lw::js

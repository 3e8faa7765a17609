#include "core/text/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace lw {
namespace {

/// Counts the insertions, deletions, replacements and swaps of neighbours that turn `from` into `to`.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string spelling_hint(std::string_view unknown, const std::vector<std::string>& known) {
  // With more than a third of its letters changed, a word is a different word.
  std::size_t too_far = std::min<std::size_t>(unknown.size() / 3, 3) + 1;
  std::string_view nearest;
  for (const std::string& word : known) {
    if (std::max(word.size(), unknown.size()) - std::min(word.size(), unknown.size()) > too_far) continue;
    const std::size_t distance = edit_distance(unknown, word);
    if (distance > 0 && (distance < too_far || (distance == too_far && word < nearest))) {
      too_far = distance;
      nearest = word;
    }
  }
  return nearest.empty() ? "" : fmt::format("did you mean `{}`?", nearest);
}

}  // namespace lw

#include "tools/workbench/pass_listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/ir/listing.hpp"
#include "core/text/split.hpp"
#include "tools/workbench/variable_access.hpp"

namespace lw::workbench {
namespace {

using ListingLines = std::span<const std::string_view>;

// Past this, two listings are not searched for lines in common.
constexpr std::size_t max_table_size = 4'000'000;

/// The lines that are not in the longest common subsequence.
std::string differences(ListingLines before, ListingLines after) {
  const auto rest = std::mismatch(before.begin(), before.end(), after.begin(), after.end());
  const auto same = static_cast<std::size_t>(rest.first - before.begin());
  before = before.subspan(same);
  after = after.subspan(same);

  // How many lines `before` from i on and `after` from j on have in common.
  const std::size_t stride = after.size() + 1;
  const bool is_searched = before.size() <= max_table_size / stride;
  std::vector<std::uint32_t> common(is_searched ? (before.size() + 1) * stride : 0);
  const auto at = [&](std::size_t i, std::size_t j) { return is_searched ? common[i * stride + j] : 0; };
  for (std::size_t i = is_searched ? before.size() : 0; i-- > 0;) {
    for (std::size_t j = after.size(); j-- > 0;)
      common[i * stride + j] = before[i] == after[j] ? at(i + 1, j + 1) + 1 : std::max(at(i + 1, j), at(i, j + 1));
  }

  std::string text;
  for (std::size_t i = 0, j = 0; i < before.size() || j < after.size();) {
    if (i < before.size() && j < after.size() && before[i] == after[j]) {
      ++i;
      ++j;
    } else if (j == after.size() || (i < before.size() && at(i + 1, j) >= at(i, j + 1))) {
      text += fmt::format("- {}\n", before[i++]);
    } else {
      text += fmt::format("+ {}\n", after[j++]);
    }
  }
  return text;
}

}  // namespace

std::string optimise_aloud(Draft& draft, Oracle& oracle) {
  const std::string baseline = listing(draft, WithSource::Yes, name_of_slot);
  std::string changes;
  std::string before = listing(draft, WithSource::No, name_of_slot);
  optimise(draft, oracle, [&](std::string_view pass, const Draft& changed) {
    std::string after = listing(changed, WithSource::No, name_of_slot);
    if (after != before)
      changes += fmt::format("pass: {}\n{}", pass, differences(split(before, '\n'), split(after, '\n')));
    before = std::move(after);
  });
  return changes.empty()
             ? baseline + "no pass changes it\n"
             : fmt::format("{}{}result:\n{}", baseline, changes, listing(draft, WithSource::Yes, name_of_slot));
}

}  // namespace lw::workbench

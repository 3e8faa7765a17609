#include "stdlib/js_values/pair_index.hpp"

#include <algorithm>
#include <utility>

#include "core/text/utf8.hpp"

namespace lw::js {
namespace {

constexpr std::size_t most_strings_known = 16;

bool has_pairs(std::string_view text) {
  // Searching for each possible first byte is many times quicker than a loop over the bytes.
  constexpr std::string_view first_bytes = "\xF0\xF1\xF2\xF3\xF4";
  return std::any_of(first_bytes.begin(), first_bytes.end(),
                     [&](char first) { return text.find(first) != std::string_view::npos; });
}

}  // namespace

Pairs find_pairs(std::string_view text) {
  if (!has_pairs(text)) return nullptr;
  std::vector<std::size_t> starts;
  std::size_t index = 0;
  for (const char byte : text) {
    if (static_cast<unsigned char>(byte) >= 0xF0) starts.push_back(index++);
    if (!utf8::is_continuation(byte)) ++index;
  }
  return std::make_shared<const std::vector<std::size_t>>(std::move(starts));
}

Pairs PairIndex::of(const Heap& heap, const String& string) {
  if (std::exchange(collection_, heap.collections()) != heap.collections()) known_.clear();
  if (const auto known = known_.find(&string); known != known_.end()) return known->second;
  if (known_.size() == most_strings_known) known_.clear();
  return known_[&string] = find_pairs(string.view());
}

}  // namespace lw::js

#include "runtime/values/string_search.hpp"

#include <algorithm>

namespace lw {
namespace {

/// The first offset from which a match would run on into the next leaf.
std::size_t first_overhang(const String::Leaf& leaf, std::string_view pattern) {
  return leaf.start + leaf.text.size() - std::min(leaf.text.size(), pattern.size() - 1);
}

}  // namespace

char32_t code_point_at(const String& text, std::size_t offset) {
  if (offset >= text.size()) return 0;
  const String::Leaf leaf = text.leaf_at(offset);
  offset -= leaf.start;
  return utf8::decode(leaf.text, offset);
}

std::size_t start_of_character(const String& text, std::size_t offset) {
  const String::Leaf leaf = text.leaf_at(offset);
  while (offset > leaf.start && utf8::is_continuation(leaf.text[offset - leaf.start])) --offset;
  return offset;
}

bool occurs_at(const String& text, std::string_view pattern, std::size_t offset) {
  if (pattern.size() > text.size() - offset) return false;
  while (!pattern.empty()) {
    const String::Leaf leaf = text.leaf_at(offset);
    const std::string_view piece = leaf.text.substr(offset - leaf.start, pattern.size());
    if (piece.data() != pattern.data() && !pattern.starts_with(piece)) return false;
    pattern.remove_prefix(piece.size());
    offset += piece.size();
  }
  return true;
}

std::optional<std::size_t> find_first(const String& text, std::string_view pattern, std::size_t earliest) {
  if (pattern.empty()) return earliest;
  for (std::size_t offset = earliest; pattern.size() <= text.size() - offset;) {
    const String::Leaf leaf = text.leaf_at(offset);
    const std::size_t found = leaf.text.find(pattern, offset - leaf.start);
    if (found != std::string_view::npos) return leaf.start + found;
    const std::size_t end = leaf.start + leaf.text.size();
    if (end == text.size()) break;
    for (offset = std::max(offset, first_overhang(leaf, pattern)); offset < end; ++offset) {
      if (leaf.text[offset - leaf.start] == pattern.front() && occurs_at(text, pattern, offset)) return offset;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> find_last(const String& text, std::string_view pattern, std::size_t latest) {
  if (pattern.empty()) return latest;
  if (pattern.size() > text.size()) return std::nullopt;
  // A match can start only before `limit`.
  for (std::size_t limit = std::min(latest, text.size() - pattern.size()) + 1; limit > 0;) {
    const String::Leaf leaf = text.leaf_at(limit - 1);
    for (std::size_t after = limit; after > first_overhang(leaf, pattern); --after) {
      if (leaf.text[after - 1 - leaf.start] == pattern.front() && occurs_at(text, pattern, after - 1)) return after - 1;
    }
    const std::size_t found = leaf.text.rfind(pattern, limit - 1 - leaf.start);
    if (found != std::string_view::npos) return leaf.start + found;
    limit = leaf.start;
  }
  return std::nullopt;
}

String* trim(Heap& heap, String& text, TrimmedEnds ends, bool (*is_space)(char32_t)) {
  std::size_t start = 0;
  std::size_t end = text.size();
  while (ends != TrimmedEnds::End && start < end && is_space(code_point_at(text, start)))
    start += text.character_at(start).size();
  while (ends != TrimmedEnds::Start && start < end) {
    const std::size_t last = start_of_character(text, end - 1);
    if (!is_space(code_point_at(text, last))) break;
    end = last;
  }
  return text.slice(heap, start, end);
}

}  // namespace lw

// What can be said of a text from its parts alone: its lengths and its hash.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/text/utf8.hpp"

namespace lw {

/// What an index into a string counts.
enum class StringUnit { CodePoint, Utf16 };

/// A character is counted at its first byte, so text may be cut anywhere.
constexpr std::uint32_t units_starting_at(char byte, StringUnit unit) {
  if (utf8::is_continuation(byte)) return 0;
  return unit == StringUnit::Utf16 && static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

/// The length of a text in each unit.
struct Lengths {
  std::uint32_t code_points;
  std::uint32_t utf16;

  static constexpr Lengths of_ascii(std::size_t size) {
    return {static_cast<std::uint32_t>(size), static_cast<std::uint32_t>(size)};
  }
  static constexpr Lengths of(std::string_view text) {
    Lengths lengths{};
    for (const char byte : text) {
      lengths.code_points += units_starting_at(byte, StringUnit::CodePoint);
      lengths.utf16 += units_starting_at(byte, StringUnit::Utf16);
    }
    return lengths;
  }

  [[nodiscard]] constexpr std::uint32_t in(StringUnit unit) const {
    return unit == StringUnit::Utf16 ? utf16 : code_points;
  }
  constexpr Lengths operator+(Lengths other) const { return {code_points + other.code_points, utf16 + other.utf16}; }
  constexpr Lengths operator-(Lengths other) const { return {code_points - other.code_points, utf16 - other.utf16}; }
};

/// Where an index falls.
struct TextPosition {
  std::size_t offset;  // In bytes. The middle of a surrogate pair counts as its start.
  bool is_inside_pair = false;
};

/// Finds an index by reading from `offset` on. `index` counts from there.
constexpr TextPosition scan_to_index(std::string_view text, std::size_t offset, std::size_t index, StringUnit unit) {
  for (; offset < text.size(); ++offset) {
    const std::size_t units = units_starting_at(text[offset], unit);
    if (index < units) return {offset, index > 0};
    index -= units;
  }
  return {text.size()};
}

// A polynomial hash, as in Rabin-Karp search: the byte at offset i weighs base^i, modulo 2^32. So the hash of a
// concatenation or of a slice follows from hashes that are known, with no need to read the text again.
namespace polynomial {

constexpr std::uint32_t base = 0x2C9277B5;

/// Any odd number to the power 2^32 is 1 here, so an offset that has wrapped below 0 gives the inverse.
constexpr std::uint32_t weight(std::size_t offset) {
  std::uint32_t result = 1;
  std::uint32_t square = base;
  for (auto bits = static_cast<std::uint32_t>(offset); bits != 0; bits >>= 1U, square *= square) {
    if ((bits & 1U) != 0) result *= square;
  }
  return result;
}

constexpr std::uint32_t hash(std::string_view text) {
  std::uint32_t sum = 0;
  // Adding 1 makes zero bytes count.
  for (std::size_t end = text.size(); end > 0; --end) sum = sum * base + static_cast<unsigned char>(text[end - 1]) + 1;
  return sum;
}

}  // namespace polynomial
}  // namespace lw

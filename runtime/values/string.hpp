// Immutable text, held as UTF-8.
//
// A string takes one of three forms:
// - a short string holds its own bytes, and has its hash from birth;
// - a slice is a range of a TextBuffer, which it shares and can often grow into;
// - a rope joins two strings that could not be put side by side cheaply. It is a balanced tree (rope.hpp).
//
// Only `view` needs the bytes in one piece. All else works on any form in at most logarithmic time.
#pragma once

#include <optional>
#include <string_view>

#include "runtime/heap/heap.hpp"
#include "runtime/values/text_measures.hpp"

namespace lw {

class TextBuffer;

class String final : public HeapObject {
 public:
  /// In bytes. A string is short if and only if it is no longer than this.
  static constexpr std::size_t longest_short = 64;

  static String* make(Heap& heap, std::string_view text);
  static String* make_ascii(Heap& heap, std::string_view text);
  static String* concatenate(Heap& heap, String& left, String& right);
  /// From one byte offset to another. Both lie between code points.
  String* slice(Heap& heap, std::size_t start, std::size_t end);

  // For `Heap` only: a short string, a slice and a rope.
  String(std::size_t size, Lengths lengths, std::uint32_t hash);
  String(std::string_view text, Lengths lengths, TextBuffer& buffer);
  String(Heap& heap, String& left, String& right);

  /// Flattens a rope, which takes memory and so can throw. To read a part, see string_search.hpp.
  [[nodiscard]] std::string_view view() const {
    if (is_rope()) [[unlikely]]
      flatten();
    return {bytes_, size_};
  }
  /// In bytes.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t length(StringUnit unit = StringUnit::CodePoint) const { return lengths_.in(unit); }
  [[nodiscard]] bool is_ascii() const { return size_ == lengths_.code_points; }

  /// The code of a character of ASCII text that lies in one piece. Nothing for any other text, or past its end.
  [[nodiscard]] std::optional<unsigned char> ascii_at_hand(std::uint64_t index) const {
    if (index >= size_ || !is_ascii() || is_rope()) return std::nullopt;
    return static_cast<unsigned char>(bytes_[index]);
  }
  /// `index` is at most the length.
  [[nodiscard]] TextPosition locate(std::size_t index, StringUnit unit) const {
    return is_ascii() ? TextPosition{index} : locate_beyond_ascii(index, unit);
  }
  /// The index of the code point at a byte offset.
  [[nodiscard]] std::size_t index_at(std::size_t offset, StringUnit unit) const;

  /// A run of whole code points that lie side by side in memory.
  struct Leaf {
    std::string_view text;
    std::size_t start;  // Its offset in the string.
  };
  [[nodiscard]] Leaf leaf_at(std::size_t offset) const { return is_rope() ? leaf_of_rope(offset) : Leaf{flat(), 0}; }
  /// The bytes of the code point that starts at `offset`.
  [[nodiscard]] std::string_view character_at(std::size_t offset) const {
    const Leaf leaf = leaf_at(offset);
    return leaf.text.substr(offset - leaf.start, utf8::sequence_length(leaf.text[offset - leaf.start]));
  }
  void copy_to(char* destination, std::size_t start, std::size_t end) const;
  /// In bytes. What the two share is not read.
  [[nodiscard]] std::size_t common_prefix(const String& other) const;

  [[nodiscard]] std::uint32_t hash() const {
    // A table uses the low bits, which in a polynomial depend only on the low bits of each byte.
    const std::uint32_t sum = polynomial_hash();
    const std::uint32_t mixed = (sum ^ sum >> 16U) * 0x9E3779B1U;
    return mixed ^ mixed >> 16U;
  }

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;

 private:
  friend class Rope;
  friend struct jit::Layout;
  friend bool equal_text(const String& a, const String& b);
  friend bool same_text(const String& a, const String& b);

  /// The tail of a rope.
  struct Branches {
    String* left;
    String* right;
    Heap* heap;  // For `flatten`.
  };

  [[nodiscard]] bool is_rope() const { return height_ != 0; }
  [[nodiscard]] std::string_view flat() const { return {bytes_, size_}; }
  [[nodiscard]] String& left() const { return *tail_of<Branches>(this)->left; }
  [[nodiscard]] String& right() const { return *tail_of<Branches>(this)->right; }
  /// The branch that holds `offset`, which becomes an offset in that branch.
  const String* branch_at(std::size_t& offset) const;

  [[nodiscard]] std::uint32_t polynomial_hash() const {
    if (!has_hash_) [[unlikely]]
      compute_hash();
    return hash_;
  }

  static String* make_measured(Heap& heap, std::string_view text, Lengths lengths);
  [[nodiscard]] TextPosition locate_beyond_ascii(std::size_t index, StringUnit unit) const;
  [[nodiscard]] Leaf leaf_of_rope(std::size_t offset) const;
  [[nodiscard]] bool equals_long(const String& other) const;
  void compute_hash() const;
  void flatten() const;

  mutable std::uint8_t height_ = 0;  // Of a rope.
  mutable bool has_hash_ = false;
  mutable std::uint32_t hash_ = 0;
  std::uint32_t size_;
  Lengths lengths_;
  mutable const char* bytes_ = nullptr;
  mutable TextBuffer* buffer_ = nullptr;  // Of a slice.
};

/// Never flattens a rope, and never throws.
LW_INLINE bool equal_text(const String& a, const String& b) {
  if (&a == &b || a.size_ != b.size_) return &a == &b;
  if (a.size_ > String::longest_short) return a.equals_long(b);
  if (a.hash_ != b.hash_) return false;
  // Most strings that are compared are so short that a call of memcmp would cost more than a loop.
  constexpr std::size_t longest_looped = 8;
  if (a.size_ > longest_looped) return a.flat() == b.flat();
  for (std::size_t index = 0; index < a.size_; ++index) {
    if (a.bytes_[index] != b.bytes_[index]) return false;
  }
  return true;
}

/// For keys, whose hashes are worth having.
inline bool same_text(const String& a, const String& b) {
  return &a == &b || (a.polynomial_hash() == b.polynomial_hash() && equal_text(a, b));
}

}  // namespace lw

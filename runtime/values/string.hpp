// Immutable text, held as UTF-8.
#pragma once

#include <string_view>

#include "runtime/values/buffer.hpp"

namespace lw {

class String final : public HeapObject {
 public:
  static String* make(Heap& heap, std::string_view text);
  static String* make_ascii(Heap& heap, std::string_view text);
  static String* concatenate(Heap& heap, String& left, String& right);

  /// For `Heap` only. Null `bytes` stand for the object's own tail.
  String(const char* bytes, std::size_t size, std::size_t length, Buffer<char>* buffer);

  [[nodiscard]] std::string_view view() const { return {bytes_, size_}; }
  /// In code points.
  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] bool is_ascii() const { return size_ == length_; }
  /// The bytes of the code point at `index`, found in constant time.
  std::string_view character(Heap& heap, std::size_t index) {
    return is_ascii() ? std::string_view(bytes_ + index, 1) : wide_character(heap, index);
  }

  [[nodiscard]] std::uint32_t hash() const {
    if (hash_ == 0) hash_ = hash_of(view());
    return hash_;
  }
  /// Never 0.
  static std::uint32_t hash_of(std::string_view text);

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;

 private:
  static String* make_small(Heap& heap, std::string_view left, std::string_view right, std::size_t length);
  std::string_view wide_character(Heap& heap, std::size_t index);

  mutable std::uint32_t hash_ = 0;
  std::uint32_t size_;
  std::uint32_t length_;
  const char* bytes_;
  Buffer<char>* buffer_;
  Buffer<std::uint32_t>* milestones_ = nullptr;  // Byte offsets at even distances, made when first needed.
};

/// Most strings that are compared are so short that a call of memcmp would cost more than a loop.
LW_INLINE bool equal_text(const String& a, const String& b) {
  constexpr std::size_t longest_short = 8;
  const std::string_view left = a.view();
  const std::string_view right = b.view();
  if (&a == &b || left.size() != right.size()) return &a == &b;
  if (left.size() > longest_short) return left == right;
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (left[index] != right[index]) return false;
  }
  return true;
}

/// For keys, whose hashes are worth having.
inline bool same_text(const String& a, const String& b) {
  return &a == &b || (a.hash() == b.hash() && equal_text(a, b));
}

}  // namespace lw

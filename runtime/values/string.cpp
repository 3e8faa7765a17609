#include "runtime/values/string.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "runtime/values/rope.hpp"
#include "runtime/values/text_buffer.hpp"

namespace lw {
namespace {

/// Most pieces are so short that a call of memmove would cost more than the copy.
LW_INLINE void copy_text(std::string_view text, char* to) {
  if (text.size() > 8) {
    std::copy(text.begin(), text.end(), to);
  } else if (text.size() > 3) {
    std::memcpy(to, text.data(), 4);
    std::memcpy(to + text.size() - 4, &text[text.size() - 4], 4);
  } else if (!text.empty()) {
    to[0] = text.front();
    to[text.size() / 2] = text[text.size() / 2];
    to[text.size() - 1] = text.back();
  }
}

constexpr auto weights_in_short_string = [] {
  std::array<std::uint32_t, String::longest_short + 1> weights{};
  for (std::size_t offset = 0; offset < weights.size(); ++offset) weights[offset] = polynomial::weight(offset);
  return weights;
}();

/// Sizes are 32 bits wide, and the sum of two must fit.
void check_string_size(Heap& heap, std::size_t size) {
  if (size > std::numeric_limits<std::int32_t>::max()) heap.check_room(std::numeric_limits<std::uint64_t>::max());
}

std::size_t count_equal_bytes(const char* a, const char* b, std::size_t size) {
  if (a == b) return size;
  // memcmp is far quicker than a loop, but does not say where the difference is.
  constexpr std::size_t stride = 128;
  std::size_t equal = 0;
  while (size - equal >= stride && std::equal(a + equal, a + equal + stride, b + equal)) equal += stride;
  return static_cast<std::size_t>(std::mismatch(a + equal, a + size, b + equal).first - a);
}

}  // namespace

String::String(std::size_t size, Lengths lengths, std::uint32_t hash)
    : HeapObject(Type::String),
      has_hash_(true),
      hash_(hash),
      size_(static_cast<std::uint32_t>(size)),
      lengths_(lengths),
      bytes_(tail_of<char>(this)) {}

String::String(std::string_view text, Lengths lengths, TextBuffer& buffer)
    : HeapObject(Type::String),
      size_(static_cast<std::uint32_t>(text.size())),
      lengths_(lengths),
      bytes_(text.data()),
      buffer_(&buffer) {}

String::String(Heap& heap, String& left, String& right)
    : HeapObject(Type::String),
      height_(static_cast<std::uint8_t>(std::max(left.height_, right.height_) + 1)),
      size_(left.size_ + right.size_),
      lengths_(left.lengths_ + right.lengths_) {
  *tail_of<Branches>(this) = {&left, &right, &heap};
}

LW_INLINE String* String::make_measured(Heap& heap, std::string_view text, Lengths lengths) {
  if (text.size() <= longest_short) {
    auto* string = heap.make_with_tail<String>(text.size(), text.size(), lengths, polynomial::hash(text));
    copy_text(text, tail_of<char>(string));
    return string;
  }
  check_string_size(heap, text.size());
  TextBuffer& buffer = *TextBuffer::make(heap, text.size());
  std::copy(text.begin(), text.end(), buffer.begin());
  return heap.make<String>(std::string_view(buffer.begin(), text.size()), lengths, buffer);
}

String* String::make(Heap& heap, std::string_view text) {
  return make_measured(heap, text, utf8::is_ascii(text) ? Lengths::of_ascii(text.size()) : Lengths::of(text));
}

String* String::make_ascii(Heap& heap, std::string_view text) {
  return make_measured(heap, text, Lengths::of_ascii(text.size()));
}

String* String::concatenate(Heap& heap, String& left, String& right) {
  if (left.size_ == 0) return &right;
  if (right.size_ == 0) return &left;
  const std::size_t size = left.size() + right.size();
  const Lengths lengths = left.lengths_ + right.lengths_;
  if (size <= longest_short) {
    const std::uint32_t hash = left.hash_ + right.hash_ * weights_in_short_string[left.size_];
    auto* string = heap.make_with_tail<String>(size, size, lengths, hash);
    copy_text(left.flat(), tail_of<char>(string));
    copy_text(right.flat(), tail_of<char>(string) + left.size_);
    return string;
  }
  check_string_size(heap, size);
  // The commonest long case: a little is added to the newest string of a buffer.
  if (TextBuffer* buffer = left.buffer_; buffer != nullptr && right.size_ <= Rope::longest_copied &&
                                         left.bytes_ + left.size_ == buffer->end() &&
                                         right.size_ <= buffer->room_after()) {
    copy_text(right.flat(), buffer->extend_back(right.size_));
    return heap.make<String>(std::string_view(left.bytes_, size), lengths, *buffer);
  }
  return Rope(heap).join(left, right);
}

String* String::slice(Heap& heap, std::size_t start, std::size_t end) {
  const std::size_t size = end - start;
  if (size == size_) return this;
  if (is_rope()) {
    const std::size_t middle = left().size_;
    if (end <= middle) return left().slice(heap, start, end);
    if (start >= middle) return right().slice(heap, start - middle, end - middle);
    return concatenate(heap, *left().slice(heap, start, middle), *right().slice(heap, 0, end - middle));
  }
  const std::string_view text = flat().substr(start, size);
  if (size <= Rope::longest_copied || buffer_->allow_copy(size))
    return is_ascii() ? make_ascii(heap, text) : make(heap, text);
  return heap.make<String>(text, is_ascii() ? Lengths::of_ascii(size) : buffer_->lengths(text), *buffer_);
}

const String* String::branch_at(std::size_t& offset) const {
  if (offset < left().size_) return &left();
  offset -= left().size_;
  return &right();
}

String::Leaf String::leaf_of_rope(std::size_t offset) const {
  const String* part = this;
  std::size_t in_part = offset;
  while (part->is_rope()) part = part->branch_at(in_part);
  return {part->flat(), offset - in_part};
}

TextPosition String::locate_beyond_ascii(std::size_t index, StringUnit unit) const {
  if (index >= length(unit)) return {size_};
  if (!is_rope())
    return buffer_ != nullptr ? buffer_->locate(flat(), index, unit) : scan_to_index(flat(), 0, index, unit);
  if (index < left().length(unit)) return left().locate(index, unit);
  const TextPosition position = right().locate(index - left().length(unit), unit);
  return {left().size_ + position.offset, position.is_inside_pair};
}

std::size_t String::index_at(std::size_t offset, StringUnit unit) const {
  if (is_ascii()) return offset;
  if (is_rope()) {
    if (offset < left().size_) return left().index_at(offset, unit);
    return left().length(unit) + right().index_at(offset - left().size_, unit);
  }
  const std::string_view before = flat().substr(0, offset);
  return (buffer_ != nullptr ? buffer_->lengths(before) : Lengths::of(before)).in(unit);
}

void String::copy_to(char* destination, std::size_t start, std::size_t end) const {
  while (start < end) {
    const Leaf leaf = leaf_at(start);
    const std::size_t copied = leaf.text.copy(destination, end - start, start - leaf.start);
    destination += copied;
    start += copied;
  }
}

std::size_t String::common_prefix(const String& other) const {
  std::size_t offset = 0;
  while (offset < std::min(size(), other.size())) {
    const String* a = this;
    const String* b = &other;
    std::size_t in_a = offset;
    std::size_t in_b = offset;
    const auto is_shared = [&] { return a == b && in_a == in_b; };
    // Going down on the larger side first cannot pass a branch that both have.
    while (!is_shared() && (a->is_rope() || b->is_rope())) {
      if (a->is_rope() && (!b->is_rope() || a->size_ >= b->size_)) {
        a = a->branch_at(in_a);
      } else {
        b = b->branch_at(in_b);
      }
    }
    const std::size_t size = std::min(a->size_ - in_a, b->size_ - in_b);
    const std::size_t equal = is_shared() ? size : count_equal_bytes(a->bytes_ + in_a, b->bytes_ + in_b, size);
    offset += equal;
    if (equal < size) break;
  }
  return offset;
}

bool String::equals_long(const String& other) const {
  // Past this size, hashes from the index tell two strings apart sooner than reading them does.
  constexpr std::size_t longest_read_at_once = 4096;
  if (size_ > longest_read_at_once && polynomial_hash() != other.polynomial_hash()) return false;
  return common_prefix(other) == size_;
}

void String::compute_hash() const {
  hash_ = is_rope() ? left().polynomial_hash() + right().polynomial_hash() * polynomial::weight(left().size_)
                    : buffer_->polynomial_hash(flat());
  has_hash_ = true;
}

void String::flatten() const {
  TextBuffer* buffer = TextBuffer::make(*tail_of<Branches>(this)->heap, size_);
  copy_to(buffer->begin(), 0, size_);
  buffer_ = buffer;
  bytes_ = buffer->begin();
  height_ = 0;
}

std::string String::describe() const {
  std::string text(size() + 2, '"');
  copy_to(&text[1], 0, size_);
  return text;
}

void String::trace(Tracer& tracer) {
  tracer.mark(buffer_);
  if (!is_rope()) return;
  tracer.mark(&left());
  tracer.mark(&right());
}

}  // namespace lw

#include "runtime/values/string.hpp"

#include "core/text/utf8.hpp"

namespace lw {
namespace {

// Copying this much is quicker than sharing it.
constexpr std::size_t longest_copied_text = 64;
constexpr std::size_t milestone_distance = 32;

}  // namespace

String::String(const char* bytes, std::size_t size, std::size_t length, Buffer<char>* buffer)
    : HeapObject(Type::String),
      size_(static_cast<std::uint32_t>(size)),
      length_(static_cast<std::uint32_t>(length)),
      bytes_(bytes == nullptr ? tail_of<char>(this) : bytes),
      buffer_(buffer) {}

LW_INLINE String* String::make_small(Heap& heap, std::string_view left, std::string_view right, std::size_t length) {
  const std::size_t size = left.size() + right.size();
  auto* string = heap.make_with_tail<String>(size, nullptr, size, length, nullptr);
  copy_items<char>(left, tail_of<char>(string));
  copy_items<char>(right, tail_of<char>(string) + left.size());
  return string;
}

String* String::make(Heap& heap, std::string_view text) {
  if (text.size() > Buffer<char>::max_length) heap.check_room(std::numeric_limits<std::uint64_t>::max());
  return make_small(heap, text, "", utf8::count_code_points(text));
}

String* String::make_ascii(Heap& heap, std::string_view text) { return make_small(heap, text, "", text.size()); }

String* String::concatenate(Heap& heap, String& left, String& right) {
  if (left.size_ == 0) return &right;
  if (right.size_ == 0) return &left;
  const std::size_t length = left.length() + right.length();
  if (std::size_t{left.size_} + right.size_ <= longest_copied_text) {
    return make_small(heap, left.view(), right.view(), length);
  }
  const Slice<char> both = join<char>(heap, {left.view(), left.buffer_}, {right.view(), right.buffer_});
  auto* string = heap.make<String>(both.items.data(), both.items.size(), length, both.buffer);
  string->milestones_ = string->bytes_ == left.bytes_ ? left.milestones_ : nullptr;
  return string;
}

std::string_view String::wide_character(Heap& heap, std::size_t index) {
  const std::size_t wanted = index / milestone_distance;
  const auto known = [&] { return static_cast<std::size_t>(milestones_->end() - milestones_->begin()); };
  if (wanted > 0 && milestones_ == nullptr) {
    milestones_ = Buffer<std::uint32_t>::make(heap, 0, 1);
    milestones_->extend() = 0;
  }
  // Strings that start alike share their milestones, so one that keeps growing is scanned only once.
  while (wanted > 0 && known() <= wanted) {
    const auto next = static_cast<std::uint32_t>(utf8::advance(view(), milestones_->end()[-1], milestone_distance));
    milestones_ = join<std::uint32_t>(heap, {{milestones_->begin(), known()}, milestones_}, {{&next, 1}}).buffer;
  }
  const std::size_t milestone = wanted == 0 ? 0 : milestones_->begin()[wanted];
  const std::size_t offset = utf8::advance(view(), milestone, index % milestone_distance);
  return view().substr(offset, utf8::sequence_length(bytes_[offset]));
}

std::uint32_t String::hash_of(std::string_view text) {
  std::uint32_t hash = 2166136261U;  // FNV-1a
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  // Keys that differ only in their last bytes would crowd together in a table.
  hash = (hash ^ hash >> 16U) * 0x9E3779B1U;
  return (hash ^ hash >> 16U) | 1U << 31U;
}

std::string String::describe() const { return '"' + std::string(view()) + '"'; }

void String::trace(Tracer& tracer) {
  tracer.mark(buffer_);
  tracer.mark(milestones_);
}

}  // namespace lw

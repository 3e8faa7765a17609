#include "runtime/values/element_search.hpp"

#include "runtime/values/equality.hpp"

namespace lw {
namespace {

/// A chained hash table of offsets in a buffer. Each chain is in ascending order.
class ElementTable final : public HeapObject {
 public:
  static std::size_t bytes_for(const ElementBuffer& buffer) { return buffer.capacity() * 3 * sizeof(std::uint32_t); }

  explicit ElementTable(ElementBuffer& buffer)
      : capacity_(buffer.capacity()), first_(buffer.offset_of(buffer.begin())), last_(first_) {
    std::fill_n(heads(), capacity_, none);
  }

  /// Takes in what the buffer has gained. False if it holds something whose hash could change.
  bool catch_up(Heap& heap, ElementBuffer& buffer) {
    for (; last_ < buffer.offset_of(buffer.end()); ++last_) {
      if (!has_lasting_hash(heap, buffer.base()[last_])) return false;
      const std::size_t chain = chain_of(heap, buffer.base()[last_]);
      (heads()[chain] == none ? heads()[chain] : links()[tails()[chain]]) = last_;
      tails()[chain] = last_;
      links()[last_] = none;
    }
    for (; first_ > buffer.offset_of(buffer.begin()); --first_) {
      const std::uint32_t offset = first_ - 1;
      if (!has_lasting_hash(heap, buffer.base()[offset])) return false;
      const std::size_t chain = chain_of(heap, buffer.base()[offset]);
      if (heads()[chain] == none) tails()[chain] = offset;
      links()[offset] = std::exchange(heads()[chain], offset);
    }
    return true;
  }

  std::optional<std::size_t> find(Heap& heap, ElementBuffer& buffer, std::span<const Value> items, Value wanted) {
    const std::size_t start = buffer.offset_of(items.data());
    for (std::size_t offset = heads()[chain_of(heap, wanted)]; offset < start + items.size();
         offset = links()[offset]) {
      if (offset >= start && equal(heap, items[offset - start], wanted)) return offset - start;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  std::size_t chain_of(Heap& heap, Value value) const {
    // Some libraries hash a double to its own bits, of which a whole number's low ones are zero.
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const std::uint64_t hash = content_hash(heap, value);
    return static_cast<std::size_t>(((hash ^ (hash >> 32U)) * golden_ratio) >> 32U) % capacity_;
  }
  std::uint32_t* heads() { return tail_of<std::uint32_t>(this); }
  std::uint32_t* tails() { return heads() + capacity_; }
  std::uint32_t* links() { return tails() + capacity_; }

  std::size_t capacity_;
  std::uint32_t first_;
  std::uint32_t last_;
};

/// What the searches of a buffer have cost since it was last overwritten, and what that has bought.
struct ElementSearches final : HeapObject {
  void trace(Tracer& tracer) override { tracer.mark(table); }

  std::uint32_t changes = 0;
  std::uint64_t elements_scanned = 0;
  ElementTable* table = nullptr;
};

}  // namespace

std::optional<std::size_t> scan_elements(Heap& heap, std::span<const Value> items, Value wanted) {
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (equal(heap, items[index], wanted)) return index;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_element(Heap& heap, ElementBuffer& buffer, std::span<const Value> items, Value wanted) {
  constexpr std::uint64_t scans_that_pay_for_a_table = 4;
  if (items.size() <= longest_short_sequence) return scan_elements(heap, items, wanted);
  if (buffer.search_index() == nullptr) buffer.search_index() = heap.make<ElementSearches>();
  auto& searches = *static_cast<ElementSearches*>(buffer.search_index());
  const auto start_again = [&] {
    searches.changes = buffer.changes;
    searches.elements_scanned = 0;
    searches.table = nullptr;
  };
  if (searches.changes != buffer.changes) start_again();

  const bool is_paid = searches.elements_scanned >= scans_that_pay_for_a_table * buffer.capacity();
  if (searches.table == nullptr && is_paid && ElementTable::bytes_for(buffer) < heap.room() / 4) {
    searches.table = heap.make_with_tail<ElementTable>(ElementTable::bytes_for(buffer), buffer);
  }
  if (searches.table != nullptr) {
    if (searches.table->catch_up(heap, buffer)) return searches.table->find(heap, buffer, items, wanted);
    start_again();
  }
  const std::optional<std::size_t> found = scan_elements(heap, items, wanted);
  searches.elements_scanned += found.value_or(items.size());
  return found;
}

}  // namespace lw

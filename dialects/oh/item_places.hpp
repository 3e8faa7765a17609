// Where the words in lists were written.
#pragma once

#include <unordered_map>

#include "runtime/values/array.hpp"
#include "runtime/values/string.hpp"

namespace lw::oh {

/// Each word of a list literal is a string of its own, which this table knows by its identity. So the word keeps its
/// place when the list is copied, cut or spliced into another, and pushing a list costs nothing more.
class ItemPlaces final : public HeapObject {
 public:
  String* make_word(Heap& heap, std::string_view text, Span span);
  /// One for each item. Those that the program has computed get `otherwise`.
  [[nodiscard]] std::vector<Place> of(Heap& heap, Array& list, Span otherwise) const;

  void trace(Tracer& tracer) override { tracer.holds_weak_references(*this); }
  void forget_dead(const Tracer& tracer) override;
  [[nodiscard]] std::size_t outside_bytes() const override { return places_.size() * bytes_per_place; }

 private:
  static constexpr std::size_t bytes_per_place = 64;

  std::unordered_map<const HeapObject*, Place> places_;
};

}  // namespace lw::oh

#include "dialects/oh/item_places.hpp"

namespace lw::oh {

String* ItemPlaces::make_word(Heap& heap, std::string_view text, Span span) {
  String* word = String::make(heap, text);
  // Text that the program compiles has no name. Its places would keep it alive, uncounted.
  if (!span || span.source->name().empty()) return word;
  heap.charge(bytes_per_place);
  places_.emplace(word, span);
  return word;
}

std::vector<Place> ItemPlaces::of(Heap& heap, Array& list, Span otherwise) const {
  std::vector<Place> places;
  for (const Value& item : list.elements.items(heap)) {
    const auto known = places_.find(item.heap_object());
    places.push_back(known == places_.end() ? Place(otherwise) : known->second);
  }
  return places;
}

void ItemPlaces::forget_dead(const Tracer& tracer) {
  std::erase_if(places_, [&](const auto& entry) { return !tracer.is_marked(entry.first); });
}

}  // namespace lw::oh

// What the matcher has found at each position, so that it never has to look twice: packrat parsing.
#pragma once

#include "dialects/defined/grammar.hpp"

namespace lw::defined {

struct Match {
  explicit operator bool() const { return end != none; }

  std::uint32_t end = none;
  Index node = none;  // Inside a token there may be none.
};

class Memo {
 public:
  struct Entry {
    Index term;  // The body of a rule, or a Repetition.
    Match match;
    Index next;                  // At the same position.
    Index growing_cycle = none;  // Set while a left-recursive rule is making this match longer.
  };

  Memo(std::size_t source_size, const Heap& heap) {
    heap.check_room(std::uint64_t{source_size} * sizeof(Index), "Too much code");
    first_at_.assign(source_size + 1, none);
  }

  /// Null if there is none.
  Entry* find(Index term, std::uint32_t position) {
    return find_if(position, [&](const Entry& entry) { return entry.term == term; });
  }
  [[nodiscard]] bool is_growing(Index cycle, std::uint32_t position) {
    return find_if(position, [&](const Entry& entry) { return entry.growing_cycle == cycle; }) != nullptr;
  }

  Entry& add(Index term, std::uint32_t position, Match match) {
    return entries_.emplace_back(
        Entry{term, match, std::exchange(first_at_[position], static_cast<Index>(entries_.size()))});
  }
  /// There must be such an entry.
  void forget(Index term, std::uint32_t position) {
    Index* link = &first_at_[position];
    while (entries_[*link].term != term) link = &entries_[*link].next;
    *link = entries_[*link].next;
  }

  [[nodiscard]] std::uint64_t bytes() const {
    return std::uint64_t{entries_.capacity()} * sizeof(Entry) + first_at_.size() * sizeof(Index);
  }

 private:
  template <class Test>
  Entry* find_if(std::uint32_t position, Test test) {
    for (Index index = first_at_[position]; index != none; index = entries_[index].next) {
      if (test(entries_[index])) return &entries_[index];
    }
    return nullptr;
  }

  std::vector<Index> first_at_;
  std::vector<Entry> entries_;
};

}  // namespace lw::defined

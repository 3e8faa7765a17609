// The dictionary is in the program's memory, and programs edit it themselves. This is an index of it
// that stays true: it watches the names and markers that it has read.
#pragma once

#include <map>

#include "runtime/cells/cell_memory.hpp"

namespace lw::okami {

struct Entry {
  std::string name;
  std::int64_t start;
  std::int64_t end;
};

class Dictionary {
 public:
  /// `pointer` is the address of the cell `dp`.
  Dictionary(CellMemory& memory, std::uint32_t pointer, std::uint32_t end)
      : memory_(memory), pointer_(pointer), end_(end) {}

  /// The xt for a name, given as the bytes of a string with its length cell.
  std::optional<std::int64_t> find(std::string_view name);
  void add_built_in(std::string name, std::int64_t xt) { built_in_.emplace(std::move(name), xt); }
  [[nodiscard]] std::optional<std::int64_t> find_built_in(std::string_view name) const;
  void on_change(std::uint32_t address);

  /// Newest first, private ones included.
  [[nodiscard]] std::vector<Entry> all_entries() const;
  /// Nothing if there is none, or if a marker is newer.
  [[nodiscard]] std::optional<Entry> newest_entry() const;
  /// All that a search meets, in order. A marker is an entry with no name.
  std::vector<Entry> search_path();
  /// Those that a search meets before it comes to this address, newest first.
  std::vector<Entry> entries_before(std::int64_t address);
  /// Those that `find` can find, built-in ones included.
  std::vector<std::string> visible_names();
  [[nodiscard]] std::uint32_t end() const { return end_; }

 private:
  /// An entry or a marker, as a search meets it.
  struct Link {
    std::uint32_t address;
    std::string name;  // Empty for a marker.
    std::optional<std::uint32_t> hides = {};
  };

  struct NameHash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  template <class T>
  using ByName = std::unordered_map<std::string, T, NameHash, std::equal_to<>>;

  void catch_up();
  [[nodiscard]] std::optional<Link> read_link(std::int64_t address) const;
  [[nodiscard]] Entry entry_of(const Link& link) const;
  [[nodiscard]] std::size_t watched_bytes(const Link& link) const;
  void add_newest(Link link);
  void keep_oldest(std::size_t count);

  CellMemory& memory_;
  std::uint32_t pointer_;
  std::uint32_t end_;
  std::vector<Link> chain_;                        // The path of a search, backwards.
  std::map<std::uint32_t, std::size_t> position_;  // In the chain, by address.
  std::optional<std::int64_t> broken_at_;          // Where the path leaves the memory, if it does.
  ByName<std::uint32_t> newest_;
  ByName<std::int64_t> built_in_;
};

}  // namespace lw::okami

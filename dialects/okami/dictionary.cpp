#include "dialects/okami/dictionary.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace lw::okami {
namespace {

std::string text_of(std::string_view string, std::size_t cell_size) {
  string.remove_prefix(cell_size);
  return std::string(string.substr(0, string.find('\0')));
}

}  // namespace

std::optional<std::int64_t> Dictionary::find(std::string_view name) {
  catch_up();
  if (const auto entry = newest_.find(name); entry != newest_.end())
    return memory_.load(static_cast<std::int64_t>(entry->second + name.size()));
  if (broken_at_) {
    throw Error{ErrorKind::Range,
                fmt::format("The dictionary is damaged: no entry can be at the address {}.", *broken_at_)};
  }
  return find_built_in(name);
}

std::optional<std::int64_t> Dictionary::find_built_in(std::string_view name) const {
  const auto built_in = built_in_.find(name);
  return built_in == built_in_.end() ? std::nullopt : std::optional(built_in->second);
}

/// Reads from `dp` until it meets what is known. Usually that is at once, or after one new entry.
void Dictionary::catch_up() {
  std::int64_t address = memory_.load(pointer_);
  if (broken_at_) keep_oldest(0);
  broken_at_.reset();
  if (!chain_.empty() && chain_.back().address == address) return;

  std::vector<Link> newer;
  std::unordered_set<std::int64_t> markers;
  const auto known = [&] {
    return memory_.holds(address, 1) ? position_.find(static_cast<std::uint32_t>(address)) : position_.end();
  };
  while (address != end_ && known() == position_.end()) {
    std::optional<Link> link = read_link(address);
    if (!link || (link->name.empty() && !markers.insert(address).second)) {
      broken_at_ = address;
      break;
    }
    const std::int64_t cell = memory_.cell_size;
    address = link->name.empty() ? memory_.load(address + cell)
                                 : address + static_cast<std::int64_t>(link->name.size()) + 2 * cell;
    newer.push_back(std::move(*link));
  }
  keep_oldest(known() == position_.end() ? 0 : known()->second + 1);
  for (; !newer.empty(); newer.pop_back()) add_newest(std::move(newer.back()));
}

std::optional<Dictionary::Link> Dictionary::read_link(std::int64_t address) const {
  const std::uint64_t cell = memory_.cell_size;
  if (!memory_.holds(address, 2 * cell)) return std::nullopt;
  const auto cells = static_cast<std::uint64_t>(memory_.load(address));
  if (cells == 0) return Link{static_cast<std::uint32_t>(address), ""};
  if (cells > memory_.size || !memory_.holds(address, (cells + 3) * cell)) return std::nullopt;
  return Link{static_cast<std::uint32_t>(address), std::string(memory_.read(address, (cells + 1) * cell))};
}

Entry Dictionary::entry_of(const Link& link) const {
  if (link.name.empty()) return {};
  const auto start = static_cast<std::int64_t>(link.address + link.name.size());
  return {text_of(link.name, memory_.cell_size), memory_.load(start), memory_.load(start + memory_.cell_size)};
}

/// An entry's start and end cells are read afresh each time.
std::size_t Dictionary::watched_bytes(const Link& link) const {
  return link.name.empty() ? std::size_t{2} * memory_.cell_size : link.name.size();
}

void Dictionary::add_newest(Link link) {
  memory_.watch(link.address, watched_bytes(link), Watcher::Dialect);
  if (!link.name.empty()) {
    const auto [entry, is_new] = newest_.try_emplace(link.name, link.address);
    if (!is_new) link.hides = std::exchange(entry->second, link.address);
  }
  position_[link.address] = chain_.size();
  chain_.push_back(std::move(link));
}

void Dictionary::keep_oldest(std::size_t count) {
  for (; chain_.size() > count; chain_.pop_back()) {
    const Link& link = chain_.back();
    memory_.unwatch(link.address, watched_bytes(link), Watcher::Dialect);
    position_.erase(link.address);
    if (link.hides) {
      newest_[link.name] = *link.hides;
    } else {
      newest_.erase(link.name);
    }
  }
}

void Dictionary::on_change(std::uint32_t address) {
  const auto after = position_.upper_bound(address);
  if (after != position_.begin()) keep_oldest(std::prev(after)->second);
}

std::vector<Entry> Dictionary::all_entries() const {
  std::vector<Entry> entries;
  const std::int64_t cell = memory_.cell_size;
  std::optional<Link> link;
  for (std::int64_t address = memory_.load(pointer_); address < end_ && (link = read_link(address));
       address += 2 * cell) {
    if (link->name.empty()) continue;
    address += static_cast<std::int64_t>(link->name.size());
    entries.push_back(entry_of(*link));
  }
  return entries;
}

std::optional<Entry> Dictionary::newest_entry() const {
  const std::optional<Link> link = read_link(memory_.load(pointer_));
  return link && !link->name.empty() ? std::optional(entry_of(*link)) : std::nullopt;
}

std::vector<Entry> Dictionary::search_path() {
  catch_up();
  std::vector<Entry> entries;
  std::for_each(chain_.rbegin(), chain_.rend(), [&](const Link& link) { entries.push_back(entry_of(link)); });
  return entries;
}

std::vector<Entry> Dictionary::entries_before(std::int64_t address) {
  catch_up();
  std::vector<Entry> entries;
  for (auto link = chain_.rbegin(); link != chain_.rend() && link->address != address; ++link) {
    if (!link->name.empty() && newest_.at(link->name) == link->address) entries.push_back(entry_of(*link));
  }
  return entries;
}

std::vector<std::string> Dictionary::visible_names() {
  catch_up();
  std::vector<std::string> names;
  for (const auto& [name, address] : newest_) names.push_back(text_of(name, memory_.cell_size));
  for (const auto& [name, xt] : built_in_) names.push_back(text_of(name, memory_.cell_size));
  return names;
}

}  // namespace lw::okami

#include "runtime/document/headless/id_index.hpp"

#include "runtime/document/headless/node.hpp"

namespace lw::headless {
namespace {

// With the links of the set's tree.
constexpr std::size_t bytes_of_index_entry = 80;

}  // namespace

std::optional<Node*> IdIndex::find_only(std::string_view id) {
  visits_since_search_ = 0;
  const auto has_id = [&](auto entry) { return entry != entries_.end() && entry->first == id; };
  const auto first = entries_.lower_bound({std::string(id), nullptr});
  if (!has_id(first)) return nullptr;
  return has_id(std::next(first)) ? std::nullopt : std::optional(first->second);
}

void IdIndex::add_subtree(Node& top) {
  for (Node* node = &top; node != nullptr && !has_expired(); node = node->following(top)) {
    ++node_count_;
    node->id_index = this;
    if (can_afford_visit()) add_id(*node);
  }
}

void IdIndex::remove_subtree(Node& top) {
  for (Node* node = &top; node != nullptr && can_afford_visit(); node = node->following(top)) {
    --node_count_;
    node->id_index = nullptr;
    remove_id(*node);
  }
}

void IdIndex::add_id(Node& element) {
  const StoredAttribute* id = element.find_attribute("id");
  if (id == nullptr) return;
  // Should the memory run out, no index is better than one with a gap.
  if (bytes_of_index_entry + id->value.size() > element.heap.room()) return expire();
  element.heap.charge(bytes_of_index_entry + id->value.size());
  entries_.emplace(id->value, &element);
  bytes_ += bytes_of_index_entry + id->value.size();
}

void IdIndex::remove_id(Node& element) {
  const StoredAttribute* id = element.find_attribute("id");
  if (id != nullptr && entries_.erase({id->value, &element}) > 0) bytes_ -= bytes_of_index_entry + id->value.size();
}

bool IdIndex::can_afford_visit() {
  if (++visits_since_search_ > 2 * node_count_) expire();
  return !has_expired();
}

void IdIndex::expire() {
  root_ = nullptr;
  entries_.clear();
  bytes_ = 0;
}

// Every element here is in the root's tree.
void IdIndex::trace(Tracer& tracer) { tracer.mark(root_); }

}  // namespace lw::headless

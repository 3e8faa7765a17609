// One run of the gumbo parser, kept within the limits on nesting and memory.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <gumbo.h>

#include <span>
#include <string_view>
#include <vector>

#include "runtime/heap/heap.hpp"

namespace lw::headless {

/// Thrown with the offset of the first tag that is nested more than `max_nesting` deep.
struct TooDeep {
  std::size_t offset;
};

/// Thrown when gumbo loses its way.
struct TooTangled {};

// Gumbo has no limits, takes time in proportion to the depth for each tag, and frees its tree by
// recursion. Its allocator is the only hook. So this owns all of its memory, watches the tree grow
// from there, and stops a run by throwing through it.
class GumboTree {
 public:
  /// The markup must outlive the tree. A context of GUMBO_TAG_LAST parses a whole page.
  GumboTree(const Heap& heap, std::string_view markup, GumboTag context, GumboNamespaceEnum context_space);
  GumboTree(const GumboTree&) = delete;
  GumboTree& operator=(const GumboTree&) = delete;
  ~GumboTree() = default;

  [[nodiscard]] const GumboOutput& output() const { return *output_; }

 private:
  void* allocate(std::size_t size);
  void release(const void* memory);
  [[nodiscard]] bool may_be_node(const GumboNode* candidate) const;
  [[nodiscard]] bool is_live_element(const GumboNode* candidate) const;
  void check_depth();

  const Heap& heap_;
  boost::unordered_flat_map<const void*, std::vector<std::byte>> blocks_;
  std::size_t bytes_ = 0;
  const GumboNode* newest_ = nullptr;  // The last block that had the size of a node.
  std::size_t nodes_since_check_ = 0;
  const GumboOutput* output_ = nullptr;
};

template <class Item>
std::span<const Item* const> items(const GumboVector& vector) {
  return {reinterpret_cast<const Item* const*>(vector.data), vector.length};
}

inline bool is_element(const GumboNode& node) {
  return node.type == GUMBO_NODE_ELEMENT || node.type == GUMBO_NODE_TEMPLATE;
}

}  // namespace lw::headless

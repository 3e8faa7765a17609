#include "runtime/document/headless/gumbo_tree.hpp"

#include <cstring>
#include <type_traits>

#include "core/limits.hpp"

namespace lw::headless {
namespace {

// A check climbs the whole tree, so most nodes go without. The finished tree is checked exactly.
constexpr std::size_t nodes_between_checks = 256;
// What malloc and the table of blocks take for each one.
constexpr std::size_t block_overhead = 64;

}  // namespace

GumboTree::GumboTree(const Heap& heap, std::string_view markup, GumboTag context, GumboNamespaceEnum context_space)
    : heap_(heap) {
  // Nothing reads the list of errors, but with `max_errors` set, gumbo garbles what follows a repeated attribute.
  GumboOptions options = kGumboDefaultOptions;
  options.userdata = this;
  options.allocator = [](void* tree, std::size_t size) { return static_cast<GumboTree*>(tree)->allocate(size); };
  options.deallocator = [](void* tree, void* memory) { static_cast<GumboTree*>(tree)->release(memory); };
  options.fragment_context = context;
  options.fragment_namespace = context_space;
  output_ = gumbo_parse_with_options(&options, markup.data(), markup.size());
}

void* GumboTree::allocate(std::size_t size) {
  std::vector<std::byte> block(size == 0 ? 1 : size);
  bytes_ += block.size() + block_overhead;
  heap_.check_room(bytes_);
  void* memory = block.data();
  blocks_.emplace(memory, std::move(block));
  if (size == sizeof(GumboNode)) {
    if (++nodes_since_check_ >= nodes_between_checks) check_depth();
    newest_ = static_cast<const GumboNode*>(memory);
  }
  return memory;
}

void GumboTree::release(const void* memory) {
  const auto block = blocks_.find(memory);
  if (block == blocks_.end()) return;
  bytes_ -= block->second.size() + block_overhead;
  blocks_.erase(block);
}

// A string or a list may have the size of a node too, so no pointer is followed on trust.
bool GumboTree::may_be_node(const GumboNode* candidate) const {
  const auto block = blocks_.find(candidate);
  return block != blocks_.end() && block->second.size() == sizeof(GumboNode);
}

bool GumboTree::is_live_element(const GumboNode* candidate) const {
  if (!may_be_node(candidate)) return false;
  std::underlying_type_t<GumboNodeType> type = 0;
  std::memcpy(&type, candidate, sizeof(type));
  return type == GUMBO_NODE_ELEMENT || type == GUMBO_NODE_TEMPLATE;
}

void GumboTree::check_depth() {
  if (!may_be_node(newest_)) return;
  std::vector<const GumboNode*> chain;
  for (const GumboNode* node = newest_->parent; is_live_element(node); node = node->parent) {
    chain.push_back(node);
  }
  if (chain.size() > max_nesting) throw TooDeep{chain[chain.size() - max_nesting - 1]->v.element.start_pos.offset};
  if (!chain.empty()) nodes_since_check_ = 0;
}

}  // namespace lw::headless

// Systems ship gumbo with its assertions on, and some misplaced tags trip one, as CDATA in an SVG in
// a table does. The linker sends failed assertions here, so that a page cannot end the process.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" void __real___assert_fail(const char* condition, const char* file, unsigned line, const char* function);
extern "C" void __wrap___assert_fail(const char* condition, const char* file, unsigned line, const char* function) {
  if (std::string_view(file).ends_with("parser.c")) throw lw::headless::TooTangled{};
  __real___assert_fail(condition, file, line, function);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

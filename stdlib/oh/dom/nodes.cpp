#include "stdlib/oh/dom/nodes.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "core/text/split.hpp"

namespace lw::oh {
namespace {

String* hidden_key(Runtime& runtime, std::string_view key) { return runtime.symbol(fmt::format(" {}", key))->name(); }

}  // namespace

DomNode& expect_node(Value value, std::string_view user) {
  DomNode* node = DomNode::from(value);
  if (node == nullptr) throw Error{ErrorKind::Type, fmt::format("{} needs a node.", user)};
  return *node;
}

DomNode& expect_body(Runtime& runtime, std::string_view user) {
  DomNode* body = runtime.document().body();
  if (body == nullptr) throw Error{ErrorKind::Type, fmt::format("{} needs a document with a body.", user)};
  return *body;
}

std::vector<std::string> distinct_tokens(std::string_view text) {
  std::vector<std::string> tokens;
  std::unordered_set<std::string_view> seen;
  while (!(text = trim(text)).empty()) {
    const std::string_view token = text.substr(0, text.find_first_of(ascii_space));
    if (seen.insert(token).second) tokens.emplace_back(token);
    text.remove_prefix(token.size());
  }
  return tokens;
}

Value companion(Runtime& runtime, const DomNode& node, std::string_view key) {
  if (node.properties == nullptr) return {};
  return node.properties->own(runtime.heap, *hidden_key(runtime, key)).value_or(Value());
}

void set_companion(Runtime& runtime, DomNode& node, std::string_view key, Value value) {
  own_properties(runtime.heap, node).set(runtime, hidden_key(runtime, key), value);
}

}  // namespace lw::oh

// What every node offers: its place in the tree, and ways to change that.
#include "stdlib/oh/dom/insertion.hpp"
#include "stdlib/oh/dom/member_tables.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

using js::MethodCall;

Value text_content(const Access& it) {
  return it.node.kind() == DomNode::Kind::Document ? Value() : it.string(it.node.text_content());
}

void set_text_content(const Access& it) {
  if (it.node.kind() != DomNode::Kind::Document)
    it.node.set_text_content(it.value.is<Undefined>() ? "" : it.text_unless_null());
}

bool holds_data(const DomNode& node) {
  return node.kind() == DomNode::Kind::Text || node.kind() == DomNode::Kind::Comment;
}

Value node_name(const Access& it) {
  if (it.node.is_element()) return it.string(tag_name(it.node));
  if (it.node.kind() == DomNode::Kind::Document) return it.string("#document");
  return it.string(it.node.kind() == DomNode::Kind::Text ? "#text" : "#comment");
}

Value owner_document(const Access& it) {
  return it.node.kind() == DomNode::Kind::Document ? Value() : node_value(&it.task.runtime.document().root());
}

bool is_absent(const MethodCall& call, std::size_t index) { return !call.has(index) || call[index].is<Null>(); }

DomNode& own_child(const MethodCall& call, std::size_t index) {
  DomNode& child = expect_node(call[index], call.name);
  if (child.parent() != &self(call)) call.refuse(ErrorKind::Value, "a child of this node");
  return child;
}

Value append_child(const MethodCall& call) {
  self(call).insert(expect_node(call[0], call.name));
  return call[0];
}

Value insert_before(const MethodCall& call) {
  if (call.arguments.size() < 2) call.refuse(ErrorKind::Type, "a node, and a child or null");
  insert_all(self(call), {&expect_node(call[0], call.name)}, is_absent(call, 1) ? nullptr : &own_child(call, 1));
  return call[0];
}

Value remove_child(const MethodCall& call) {
  own_child(call, 0).remove();
  return call[0];
}

void replace(DomNode& old, const std::vector<DomNode*>& nodes) {
  DomNode* parent = old.parent();
  DomNode* next = old.next_sibling();
  if (parent == nullptr) return;
  old.remove();
  insert_all(*parent, nodes, next);
}

Value replace_child(const MethodCall& call) {
  replace(own_child(call, 1), {&expect_node(call[0], call.name)});
  return call[1];
}

Value replace_with(const MethodCall& call) {
  replace(self(call), nodes_or_texts(call));
  return Undefined{};
}

Value insert_beside(const MethodCall& call, DomNode* before) {
  if (DomNode* parent = self(call).parent()) insert_all(*parent, nodes_or_texts(call), before);
  return Undefined{};
}

Value remove(const MethodCall& call) {
  self(call).remove();
  return Undefined{};
}

Value contains(const MethodCall& call) {
  const DomNode* node = is_absent(call, 0) ? nullptr : &expect_node(call[0], call.name);
  return node != nullptr && is_within(*node, self(call));
}

constexpr auto properties = std::to_array<Property>({
    {"nodeType", [](const Access& it) { return js::number_value(static_cast<std::size_t>(it.node.kind())); }},
    {"nodeName", node_name},
    {"nodeValue", [](const Access& it) { return holds_data(it.node) ? text_content(it) : Value(); },
     [](const Access& it) {
       if (holds_data(it.node)) set_text_content(it);
     }},
    {"textContent", text_content, set_text_content},
    {"isConnected", [](const Access& it) -> Value { return is_connected(it.node); }},
    {"ownerDocument", owner_document},
    {"parentNode", [](const Access& it) { return node_value(it.node.parent()); }},
    {"parentElement", [](const Access& it) { return node_value(parent_element(it.node)); }},
    {"childNodes",
     [](const Access& it) -> Value { return it.node.child_list(it.task.heap(), DomNode::Children::All); }},
    {"firstChild", [](const Access& it) { return node_value(it.node.first_child()); }},
    {"lastChild", [](const Access& it) { return node_value(it.node.last_child()); }},
    {"nextSibling", [](const Access& it) { return node_value(it.node.next_sibling()); }},
    {"previousSibling", [](const Access& it) { return node_value(it.node.previous_sibling()); }},
});

constexpr auto methods = std::to_array<js::Method>({
    {"appendChild", append_child},
    {"insertBefore", insert_before},
    {"removeChild", remove_child},
    {"replaceChild", replace_child},
    {"remove", remove},
    {"replaceWith", replace_with},
    {"before", [](const MethodCall& call) { return insert_beside(call, &self(call)); }},
    {"after", [](const MethodCall& call) { return insert_beside(call, self(call).next_sibling()); }},
    {"cloneNode", [](const MethodCall& call) { return node_value(self(call).clone(is_truthy(call[0]))); }},
    {"contains", contains},
    {"hasChildNodes", [](const MethodCall& call) -> Value { return self(call).first_child() != nullptr; }},
});

constexpr auto text_properties = std::to_array<Property>({{"data", text_content, set_text_content}});

}  // namespace

Members node_members() { return {properties, methods}; }
Members text_members() { return {text_properties, {}}; }

}  // namespace lw::oh

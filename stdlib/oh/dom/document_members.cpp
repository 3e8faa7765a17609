// What the document offers, and the searches that elements offer too.
#include <fmt/format.h>

#include "core/text/ascii_case.hpp"
#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/gestures.hpp"
#include "stdlib/oh/dom/member_tables.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

using js::MethodCall;

/// In document order. Null after the last descendant of `root`.
DomNode* next_within(const DomNode& root, const DomNode* node) {
  if (DomNode* child = node->first_child()) return child;
  while (node != &root && node->next_sibling() == nullptr) node = node->parent();
  return node == &root ? nullptr : node->next_sibling();
}

template <class Test>
std::vector<DomNode*> elements_where(const DomNode& root, Test test, std::size_t limit = SIZE_MAX) {
  std::vector<DomNode*> found;
  for (DomNode* node = root.first_child(); node != nullptr && found.size() < limit; node = next_within(root, node)) {
    if (node->is_element() && test(*node)) found.push_back(node);
  }
  return found;
}

DomNode* first_of(const std::vector<DomNode*>& nodes) { return nodes.empty() ? nullptr : nodes.front(); }

Value by_id(const MethodCall& call) {
  const std::string_view id = call.text(0);
  return node_value(id.empty() ? nullptr : self(call).element_with_id(id));
}

Value by_tag_name(const MethodCall& call) {
  const std::string_view name = call.text(0);
  const std::string html_name = ascii_lower(name);
  return node_list(call.heap(), elements_where(self(call), [&](const DomNode& element) {
                     return name == "*" || element.name() == (element.is_svg() ? name : html_name);
                   }));
}

Value by_class_name(const MethodCall& call) {
  const std::vector<std::string> wanted = distinct_tokens(call.text(0));
  return node_list(call.heap(), elements_where(self(call), [&](const DomNode& element) {
                     const std::vector<std::string> own = distinct_tokens(element.attribute("class").value_or(""));
                     const auto is_own = [&](const std::string& name) {
                       return std::find(own.begin(), own.end(), name) != own.end();
                     };
                     return !wanted.empty() && std::all_of(wanted.begin(), wanted.end(), is_own);
                   }));
}

DomNode* title_element(const DomNode& root) {
  return first_of(elements_where(
      root, [](const DomNode& element) { return is_one_of(element, "title"); }, 1));
}

Value title(const Access& it) {
  const DomNode* element = title_element(it.node);
  return it.string(element == nullptr ? "" : collapsed_text(*element));
}

void set_title(const Access& it) {
  Document& document = it.task.runtime.document();
  DomNode* element = title_element(it.node);
  if (element == nullptr) {
    if (document.head() == nullptr) return;
    element = document.make_element("title");
    document.head()->insert(*element);
  }
  element->set_text_content(it.text());
}

void set_body(const Access& it) {
  DomNode* body = DomNode::from(it.value);
  DomNode* html = first_child_element(it.node);
  if (body == nullptr || !is_one_of(*body, "body") || html == nullptr)
    throw Error{ErrorKind::Type, "body needs a body element, and a document with a root element."};
  DomNode* old = it.task.runtime.document().body();
  html->insert(*body, old);
  if (old != nullptr && old != body) old->remove();
}

constexpr auto document_properties = std::to_array<Property>({
    {"body", [](const Access& it) { return node_value(it.task.runtime.document().body()); }, set_body},
    {"activeElement", [](const Access& it) { return node_value(active_element(it.task.runtime)); }},
    {"head", [](const Access& it) { return node_value(it.task.runtime.document().head()); }},
    {"documentElement", [](const Access& it) { return node_value(first_child_element(it.node)); }},
    {"title", title, set_title},
});

constexpr auto document_methods = std::to_array<js::Method>({
    {"createElement",
     [](const MethodCall& call) { return node_value(call.runtime().document().make_element(call.text(0))); }},
    {"createTextNode",
     [](const MethodCall& call) { return node_value(call.runtime().document().make_text(call.text(0))); }},
    {"getElementById", by_id},
});

constexpr auto container_methods = std::to_array<js::Method>({
    {"querySelector", [](const MethodCall& call) { return node_value(first_of(self(call).query(call.text(0), 1))); }},
    {"querySelectorAll", [](const MethodCall& call) { return node_list(call.heap(), self(call).query(call.text(0))); }},
    {"getElementsByTagName", by_tag_name},
    {"getElementsByClassName", by_class_name},
    {"addEventListener", add_event_listener},
    {"removeEventListener", remove_event_listener},
});

}  // namespace

Members document_members() { return {document_properties, document_methods}; }
Members container_members() { return {{}, container_methods}; }

}  // namespace lw::oh

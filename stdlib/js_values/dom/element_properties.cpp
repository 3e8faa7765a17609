#include "stdlib/js_values/dom/element_properties.hpp"

#include <array>

#include "core/text/ascii_case.hpp"
#include "core/text/word_list.hpp"
#include "runtime/document/readable_text.hpp"
#include "stdlib/js_values/node_values.hpp"

namespace lw::js {
namespace {

template <DomNode* (*Find)(const DomNode&)>
Value relative(const Access& it) {
  return node_value(Find(it.node));
}

Value text_content(const Access& it) { return it.string(it.node.text_content()); }
void set_text_content(const Access& it) { it.node.set_text_content(it.text()); }

/// What a browser does not show has no layout to follow.
Value inner_text(const Access& it) {
  const bool is_shown = is_connected(it.node) && !is_one_of(it.node, "script style") && !it.node.attribute("hidden");
  return is_shown ? it.string(readable_text(it.node)) : text_content(it);
}

/// Each line end becomes a `br`.
void set_inner_text(const Access& it) {
  Document& document = it.task.runtime.document();
  const std::string text = it.text_unless_null();
  it.node.set_text_content("");
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    it.node.insert(line.empty() ? *document.make_element("br") : *document.make_text(line));
    const std::size_t line_end = rest.starts_with("\r\n") ? 2 : 1;
    rest.remove_prefix(line.empty() ? line_end : line.size());
  }
}

Value tab_index(const Access& it) {
  const std::optional<std::int64_t> index = integer_attribute(it.node, "tabindex");
  if (index && *index == static_cast<std::int32_t>(*index)) return integer_value(*index);
  return integer_value(is_one_of(it.node, "a area button iframe input object select textarea") ? 0 : -1);
}

/// In lower case.
std::string keyword_in(const DomNode& element, std::string_view attribute) {
  return ascii_lower(element.attribute(attribute).value_or("inherit"));
}

void set_true_or_false(const Access& it) { it.node.set_attribute(it.name, is_truthy(it.value) ? "true" : "false"); }

Value draggable(const Access& it) {
  const std::string word = keyword_in(it.node, "draggable");
  if (word == "true" || word == "false") return word == "true";
  return is_one_of(it.node, "img") || (is_one_of(it.node, "a") && it.node.attribute("href"));
}

Value spellcheck(const Access& it) {
  for (const DomNode* element = &it.node; element != nullptr; element = parent_element(*element)) {
    const std::string word = keyword_in(*element, "spellcheck");
    if (word.empty() || word == "true" || word == "false") return word != "false";
  }
  return true;
}

constexpr std::string_view editing_modes = "true false plaintext-only";

Value content_editable(const Access& it) {
  const std::string word = keyword_in(it.node, "contenteditable");
  if (word.empty()) return it.string("true");
  return it.string(has_word(editing_modes, word) ? word : "inherit");
}

void set_content_editable(const Access& it) {
  const std::string word = ascii_lower(it.text());
  if (word == "inherit") return it.node.remove_attribute("contenteditable");
  if (!has_word(editing_modes, word))
    throw Error{ErrorKind::Value, "contentEditable needs true, false, plaintext-only or inherit."};
  it.node.set_attribute("contenteditable", word);
}

constexpr auto properties = std::to_array<Property>({
    {"tagName", [](const Access& it) { return it.string(tag_name(it.node)); }},
    {"localName", [](const Access& it) { return it.string(it.node.name()); }},
    {"innerHTML", [](const Access& it) { return it.string(it.node.inner_html()); },
     [](const Access& it) { it.node.set_inner_html(it.text_unless_null()); }},
    {"outerHTML", [](const Access& it) { return it.string(it.node.outer_html()); },
     [](const Access& it) { it.node.set_outer_html(it.text_unless_null()); }},
    {"innerText", inner_text, set_inner_text},
    {"text", text_content, set_text_content, "a script title"},
    {"children",
     [](const Access& it) -> Value { return it.node.child_list(it.task.heap(), DomNode::Children::Elements); }},
    {"childElementCount", [](const Access& it) { return number_value(it.node.child_element_count()); }},
    {"parentElement", relative<parent_element>},
    {"firstElementChild", relative<first_child_element>},
    {"lastElementChild", relative<last_child_element>},
    {"nextElementSibling", relative<next_element>},
    {"previousElementSibling", relative<previous_element>},
    {"tabIndex", tab_index, [](const Access& it) { it.node.set_attribute("tabindex", std::to_string(it.integer())); }},
    {"draggable", draggable, set_true_or_false},
    {"spellcheck", spellcheck, set_true_or_false},
    {"contentEditable", content_editable, set_content_editable},
});

}  // namespace

const Property* element_property(const DomNode& element, std::string_view name) {
  for (const Properties table : {Properties(properties), control_properties()}) {
    if (const Property* property = property_among(table, element, name)) return property;
  }
  return reflected_property(element, name);
}

}  // namespace lw::js

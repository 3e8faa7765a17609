#include "tools/cli/document_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text/api_keys.hpp"
#include "core/text/charset.hpp"
#include "core/text/utf8.hpp"
#include "runtime/document/document.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw {
namespace {

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";
constexpr std::string_view html_namespace = "http://www.w3.org/1999/xhtml";
constexpr std::string_view xlink_namespace = "http://www.w3.org/1999/xlink";

/// HTML allows names that XML does not, such as `f&`. SVG's own are all ASCII.
bool is_xml_name(std::string_view name) {
  const auto may_start = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; };
  const auto may_follow = [&](char c) { return may_start(c) || (c >= '0' && c <= '9') || c == '-' || c == '.'; };
  return !name.empty() && may_start(name.front()) && std::all_of(name.begin(), name.end(), may_follow);
}

/// The writer declares the namespaces itself, so it keeps only the prefixes that it knows.
bool is_xml_attribute(std::string_view name) {
  if (name.starts_with("xlink:") || name.starts_with("xml:")) return is_xml_name(name.substr(name.find(':') + 1));
  return name != "xmlns" && is_xml_name(name);
}

class SvgWriter {
 public:
  explicit SvgWriter(Document& document) : document_(document) {}

  /// It follows the tree's own links, so depth costs no C++ stack.
  std::string write(const DomNode& svg) && {
    for (const DomNode* node = &svg; node != nullptr;) {
      if (enter(*node)) {
        node = node->first_child();
        continue;
      }
      for (; node != &svg && node->next_sibling() == nullptr; node = node->parent()) leave();
      node = node == &svg ? nullptr : node->next_sibling();
    }
    return std::move(xml_) + '\n';
  }

 private:
  /// Tells whether it has left an element open for its children.
  bool enter(const DomNode& node) {
    if (node.kind() == DomNode::Kind::Text) add_text(node.text_content(), false);
    if (!node.is_element() || !is_xml_name(node.name())) return false;

    const std::string_view space = namespace_of(node);
    // A shape that a program made as it makes any element has had its names put in lower case.
    const bool needs_spelling = space == svg_namespace && !node.is_svg();
    std::string name = needs_spelling ? document_.make_element(node.name(), true)->name() : node.name();
    xml_ += '<' + name;
    if (open_.empty() || space != open_.back().space) add_attribute("xmlns", space);
    if (open_.empty()) add_attribute("xmlns:xlink", xlink_namespace);
    for (const Attribute& attribute : node.attributes()) {
      if (!is_xml_attribute(attribute.name)) continue;
      add_attribute(needs_spelling ? attribute_spelling(attribute.name) : attribute.name, attribute.value);
    }
    const bool has_children = node.first_child() != nullptr;
    xml_ += has_children ? ">" : "/>";
    if (has_children) open_.push_back({std::move(name), space});
    return has_children;
  }

  void leave() {
    xml_ += fmt::format("</{}>", open_.back().name);
    open_.pop_back();
  }

  /// It goes by place, as a parser would, since a program may have made a shape as it makes any element.
  [[nodiscard]] std::string_view namespace_of(const DomNode& element) const {
    if (open_.empty() || element.name() == "svg") return svg_namespace;
    return open_.back().name == "foreignObject" ? html_namespace : open_.back().space;
  }

  /// As in `viewbox` to `viewBox`. The parser has the table, so it is asked, once for each name.
  const std::string& attribute_spelling(const std::string& name) {
    std::string& spelling = attribute_spellings_[name];
    if (spelling.empty()) {
      DomNode* holder = document_.make_element("div");
      holder->set_inner_html(fmt::format("<svg {}></svg>", name));
      spelling = holder->first_child()->attributes().front().name;
    }
    return spelling;
  }

  void add_attribute(std::string_view name, std::string_view value) {
    xml_ += fmt::format(" {}=\"", name);
    add_text(value, true);
    xml_ += '"';
  }

  void add_text(std::string_view text, bool is_attribute) {
    utf8::for_each(utf8::repair(text), [&](char32_t character) {
      switch (character) {
        case '&': xml_ += "&amp;"; break;
        case '<': xml_ += "&lt;"; break;
        case '>': xml_ += "&gt;"; break;
        case '"': xml_ += is_attribute ? "&quot;" : "\""; break;
        case '\n': xml_ += is_attribute ? "&#10;" : "\n"; break;
        case '\t': xml_ += is_attribute ? "&#9;" : "\t"; break;
        case '\r': xml_ += "&#13;"; break;
        default:
          const bool xml_forbids = character < ' ' || character == 0xFFFE || character == 0xFFFF;
          utf8::append(xml_, xml_forbids ? U'\uFFFD' : character);
      }
    });
  }

  struct OpenElement {
    std::string name;
    std::string_view space;
  };

  Document& document_;
  std::map<std::string, std::string> attribute_spellings_;
  std::string xml_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  std::vector<OpenElement> open_;
};

/// A program may have copied one to any part of the document.
std::vector<std::string> api_keys(Runtime& runtime) {
  const DomNode* body = runtime.document().body();
  return {runtime.host.environment(std::string(api_key_variable)).value_or(""),
          body == nullptr ? "" : body->attribute(api_key_attribute).value_or("")};
}

}  // namespace

std::string html_file(Runtime& runtime) {
  Document& document = runtime.document();
  for (DomNode* meta : document.root().query("meta")) {
    const std::string label = declared_charset(meta->outer_html());
    if (label.empty() || label == "utf-8") continue;
    meta->attribute("charset") ? meta->set_attribute("charset", "utf-8")
                               : meta->set_attribute("content", "text/html; charset=utf-8");
  }
  return without_api_keys(js::without_surrogates(document.root().inner_html()) + '\n', api_keys(runtime));
}

std::string svg_file(Runtime& runtime) {
  Document& document = runtime.document();
  const std::vector<DomNode*> found = document.root().query("svg", 1);
  if (found.empty()) {
    throw Error{ErrorKind::Reference, "The document has no svg element for --svg to write."}.with_hint(
        "an element that a program makes must also be added to the document");
  }
  return without_api_keys(SvgWriter(document).write(*found.front()), api_keys(runtime));
}

}  // namespace lw

// From nodes to markup, as the HTML standard writes it.
#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "runtime/document/headless/node.hpp"

namespace lw::headless {
namespace {

using Kind = DomNode::Kind;

bool is_void(const Node& node) {
  return node.is_any({"area", "base", "basefont", "bgsound", "br", "col", "embed", "frame", "hr", "img", "input",
                      "keygen", "link", "meta", "param", "source", "track", "wbr"});
}

/// A parser takes all up to the end tag of such an element as text, with no entities.
bool holds_raw_text(const Node& node) {
  return node.is_any({"script", "style", "xmp", "iframe", "noembed", "noframes", "noscript", "plaintext"});
}

/// Inside such an element, a parser may not see a raw-text element for what it is.
bool hides_raw_text(const Node& node) {
  return node.space != Namespace::Html || node.is_any({"svg", "math", "select", "textarea", "title", "frameset"});
}

bool is_written_raw(const Node& text) {
  const Node* parent = text.parent();
  if (parent == nullptr || !holds_raw_text(*parent)) return false;
  // Without scripting, a browser does parse what a noscript holds.
  return !parent->is("noscript") || text.is_unparsed_markup;
}

bool starts_with_tag_name(std::string_view text, std::string_view name) {
  if (text.size() <= name.size() || !equal_ignoring_case(text.substr(0, name.size()), name)) return false;
  const char next = text[name.size()];
  return next == '>' || next == '/' || ascii_space.find(next) != std::string_view::npos;
}

/// Raw text has no escapes, so a `<` that would move the element's end gets a backslash after it,
/// which the strings of JavaScript and CSS ignore. `breaks_all_tags` does that to any tag.
std::string defused(std::string_view text, std::string_view element, bool breaks_all_tags) {
  const std::string end_tag = "/" + std::string(element);
  std::string safe;
  bool is_in_script_comment = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    safe += text[i];
    if (safe.ends_with("-->")) is_in_script_comment = false;
    const std::string_view rest = text.substr(i + 1);
    if (text[i] != '<' || rest.empty()) continue;
    if (element == "script" && rest.starts_with("!--")) is_in_script_comment = true;
    const bool is_tag = is_ascii_letter(rest[0]) || rest[0] == '/' || rest[0] == '!' || rest[0] == '?';
    if ((breaks_all_tags && is_tag) || starts_with_tag_name(rest, end_tag) ||
        (is_in_script_comment && starts_with_tag_name(rest, element))) {
      safe += '\\';
    }
  }
  return safe;
}

class Serialiser {
 public:
  std::string write(const Node& top, bool includes_top) && {
    if (includes_top || top.kind() == Kind::Document) open(top);
    const Node* next = is_void(top) ? nullptr : top.first_in_markup();
    std::vector<const Node*> unclosed;
    while (next != nullptr || !unclosed.empty()) {
      if (next != nullptr) {
        open(*next);
        unclosed.push_back(next);
        next = is_void(*next) ? nullptr : next->first_in_markup();
      } else {
        close(*unclosed.back());
        next = unclosed.back()->next_sibling();
        unclosed.pop_back();
      }
      top.heap.check_room(markup_.size());
    }
    if (includes_top) close(top);
    return std::move(markup_);
  }

 private:
  void open(const Node& node) {
    switch (node.kind()) {
      case Kind::Document: markup_ += node.text(); break;
      case Kind::Comment: add_comment(node.text()); break;
      case Kind::Element: open_element(node); break;
      case Kind::Text:
        if (is_written_raw(node)) {
          const bool is_nested = raw_element_ != nullptr && raw_element_ != node.parent();
          markup_ += is_nested ? defused(node.text(), "", true) : std::string(node.text());
        } else {
          add_escaped(node.text(), false);
        }
    }
  }

  void open_element(const Node& element) {
    markup_.append("<").append(element.text());
    for (const StoredAttribute& attribute : element.stored_attributes()) {
      markup_.append(" ").append(attribute.name).append("=\"");
      add_escaped(attribute.value, true);
      markup_ += '"';
    }
    markup_ += '>';
    if (hides_raw_text(element)) ++hiding_elements_;
    if (raw_element_ == nullptr && holds_raw_text(element)) {
      raw_element_ = &element;
      raw_start_ = markup_.size();
    }
  }

  void close(const Node& node) {
    if (!node.is_element() || is_void(node)) return;
    if (hides_raw_text(node)) --hiding_elements_;
    if (&node == raw_element_) {
      const std::string safe = defused(std::string_view(markup_).substr(raw_start_), node.text(), hiding_elements_ > 0);
      markup_.resize(raw_start_);
      markup_ += safe;
      raw_element_ = nullptr;
    }
    markup_.append("</").append(node.text()).append(">");
  }

  void add_comment(std::string_view text) {
    markup_ += "<!--";
    for (const char byte : text) {
      if (byte == '>' && (markup_.ends_with("--") || markup_.ends_with("--!"))) {
        markup_ += "&gt;";
      } else {
        markup_ += byte;
      }
    }
    markup_ += "-->";
  }

  void add_escaped(std::string_view text, bool is_attribute) {
    constexpr std::string_view no_break_space = "\u00A0";
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '&') {
        markup_ += "&amp;";
      } else if (text[i] == '<') {
        markup_ += "&lt;";
      } else if (text[i] == '>') {
        markup_ += "&gt;";
      } else if (text[i] == '"' && is_attribute) {
        markup_ += "&quot;";
      } else if (text[i] == no_break_space[0] && text.substr(i).starts_with(no_break_space)) {
        markup_ += "&nbsp;";
        i += no_break_space.size() - 1;
      } else {
        markup_ += text[i];
      }
    }
  }

  std::string markup_;
  const Node* raw_element_ = nullptr;  // The outermost that is open.
  std::size_t raw_start_ = 0;
  std::size_t hiding_elements_ = 0;
};

}  // namespace

std::string Node::inner_html() const { return Serialiser().write(*this, false); }
std::string Node::outer_html() const { return Serialiser().write(*this, true); }

}  // namespace lw::headless

#include "runtime/document/readable_text.hpp"

#include <algorithm>
#include <iterator>

#include "runtime/document/node_helpers.hpp"

namespace lw {
namespace {

constexpr std::string_view html_space = " \t\n\f\r";

constexpr std::string_view blocks[] = {"div",     "ul",      "ol",     "li",     "dl",  "dt",   "dd",    "h1",
                                       "h2",      "h3",      "h4",     "h5",     "h6",  "pre",  "table", "blockquote",
                                       "section", "article", "header", "footer", "nav", "main", "form",  "tr"};

std::size_t line_feeds_around(std::string_view name) {
  if (name == "p") return 2;
  return std::find(std::begin(blocks), std::end(blocks), name) != std::end(blocks) ? 1 : 0;
}

bool is_skipped(std::string_view name) { return name == "script" || name == "style"; }

bool is_cell(std::string_view name) { return name == "td" || name == "th"; }

bool follows_cell(const DomNode& element) {
  const DomNode* previous = previous_element(element);
  return previous != nullptr && is_cell(previous->name());
}

bool swallows_space(char neighbour) { return neighbour == '\n' || neighbour == '\t'; }

/// Spaces and line feeds are only asked for. They are written if some text comes both before and after them.
class Writer {
 public:
  explicit Writer(bool is_inside_pre) : open_pres_(is_inside_pre ? 1 : 0) {}

  /// Tells whether its children count.
  bool enter(const DomNode& node) {
    if (node.kind() == DomNode::Kind::Text) write_text(node.text_content());
    if (!node.is_element()) return false;
    const std::string name = node.name();
    ask_for_line_feeds(name);
    if (name == "pre") ++open_pres_;
    if (name == "br") write("\n");
    if (is_cell(name) && follows_cell(node)) write("\t");
    return !is_skipped(name);
  }

  void leave(const DomNode& node) {
    if (!node.is_element()) return;
    const std::string name = node.name();
    ask_for_line_feeds(name);
    if (name == "pre") --open_pres_;
  }

  std::string finish() { return std::move(text_); }

 private:
  void ask_for_line_feeds(std::string_view name) { line_feeds_ = std::max(line_feeds_, line_feeds_around(name)); }

  void write_text(std::string_view text) {
    if (open_pres_ > 0) return write(text);
    for (std::size_t space = 0; (space = text.find_first_of(html_space)) != std::string_view::npos;) {
      write(text.substr(0, space));
      wants_space_ = true;
      text.remove_prefix(space + 1);
    }
    write(text);
  }

  void write(std::string_view piece) {
    if (piece.empty()) return;
    if (!text_.empty()) {
      text_.append(line_feeds_, '\n');
      if (wants_space_ && !swallows_space(text_.back()) && !swallows_space(piece.front())) text_ += ' ';
    }
    text_ += piece;
    line_feeds_ = 0;
    wants_space_ = false;
  }

  std::string text_;
  std::size_t open_pres_;
  std::size_t line_feeds_ = 0;
  bool wants_space_ = false;
};

bool is_inside_pre(const DomNode& element) {
  const DomNode* outer = &element;
  while (outer != nullptr && outer->name() != "pre") outer = parent_element(*outer);
  return outer != nullptr;
}

}  // namespace

std::string readable_text(const DomNode& element) {
  if (is_skipped(element.name())) return {};
  Writer writer(is_inside_pre(element));
  for (const DomNode* node = element.first_child(); node != nullptr;) {
    if (writer.enter(*node) && node->first_child() != nullptr) {
      node = node->first_child();
      continue;
    }
    writer.leave(*node);
    while (node->next_sibling() == nullptr && node->parent() != &element) {
      node = node->parent();
      writer.leave(*node);
    }
    node = node->next_sibling();
  }
  return writer.finish();
}

}  // namespace lw

// Lines decoded text up with the page, so that errors in a page's code point into its file.
#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/utf8.hpp"
#include "runtime/document/headless/node.hpp"

namespace lw::headless {
namespace {

/// The length of what looks like an entity at the start of the text.
std::size_t entity_length(std::string_view text) {
  std::size_t end = text.starts_with("&#") ? 2 : 1;
  while (end < text.size() && (is_ascii_letter(text[end]) || (text[end] >= '0' && text[end] <= '9'))) ++end;
  return text.substr(end).starts_with(';') ? end + 1 : end;
}

/// How many bytes at the start of `written` the parser dropped: the CR of a CRLF, or a stray tag.
std::size_t dropped_length(std::string_view written, std::string_view decoded) {
  if (written.starts_with("\r\n")) return 1;
  const bool is_stray_tag = written.starts_with('<') && !decoded.starts_with('<');
  return is_stray_tag ? std::min(written.find('>'), written.size() - 1) + 1 : 0;
}

/// How many bytes at the start of `written` gave the first character of `decoded`.
std::size_t written_length(std::string_view written, std::string_view decoded, bool has_entities) {
  if (has_entities && written.starts_with('&')) {
    const std::string_view entity = written.substr(0, entity_length(written));
    if (entity == "&amp;" || !decoded.starts_with(entity)) return entity.size();
  }
  return std::min(utf8::sequence_length(written.front()), written.size());
}

class EmbeddedText {
 public:
  void add(std::string_view decoded, const SourcePtr& page, Origin origin, bool has_entities) {
    if (page && origin) {
      page_ = page;
      align(decoded, origin, has_entities);
    }
    text_ += decoded;
  }

  SourcePtr finish() && {
    return page_ ? Source::make_embedded(page_, std::move(text_), std::move(anchors_))
                 : Source::make("", std::move(text_));
  }

 private:
  void align(std::string_view decoded, Origin origin, bool has_entities) {
    std::string_view written = page_->span(origin.begin, origin.end).text();
    const std::size_t end = text_.size() + decoded.size();
    const auto anchor_here = [&] { anchor(end - decoded.size(), origin.end - written.size()); };
    while (!written.empty() && !decoded.empty()) {
      if (const std::size_t dropped = dropped_length(written, decoded); dropped > 0) {
        written.remove_prefix(dropped);
        continue;
      }
      anchor_here();
      written.remove_prefix(written_length(written, decoded, has_entities));
      decoded.remove_prefix(std::min(utf8::sequence_length(decoded.front()), decoded.size()));
    }
    anchor_here();
  }

  void anchor(std::size_t offset, std::size_t file_offset) {
    if (!anchors_.empty() && offset - anchors_.back().offset == file_offset - anchors_.back().file_offset) return;
    anchors_.push_back({static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(file_offset)});
  }

  std::string text_;
  SourcePtr page_;
  std::vector<Anchor> anchors_;
};

}  // namespace

SourcePtr Node::text_as_source() const {
  EmbeddedText embedded;
  for (const Node* node = this; node != nullptr; node = node->following(*this)) {
    if (node->kind_ == Kind::Text) embedded.add(node->text_, node->page, node->origin, !is_any({"script", "style"}));
  }
  return std::move(embedded).finish();
}

SourcePtr Node::attribute_as_source(std::string_view attribute_name) const {
  EmbeddedText embedded;
  if (const StoredAttribute* stored = find_attribute(attribute_name))
    embedded.add(stored->value, page, stored->origin, true);
  return std::move(embedded).finish();
}

}  // namespace lw::headless

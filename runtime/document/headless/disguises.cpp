#include "runtime/document/headless/disguises.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "core/text/ascii_case.hpp"
#include "runtime/document/headless/gumbo_tree.hpp"

namespace lw::headless {
namespace {

constexpr std::string_view name_enders = " \t\n\f\r/>";

bool is_html(const GumboNode& node, GumboTag tag) {
  return is_element(node) && node.v.element.tag == tag && node.v.element.tag_namespace == GUMBO_NAMESPACE_HTML;
}

std::string_view start_name(const GumboNode& element) { return written_name(element.v.element.original_tag); }

bool holds_raw_text(const GumboNode& node) {
  const auto tags = {GUMBO_TAG_SCRIPT, GUMBO_TAG_STYLE,   GUMBO_TAG_TEXTAREA, GUMBO_TAG_TITLE,    GUMBO_TAG_XMP,
                     GUMBO_TAG_IFRAME, GUMBO_TAG_NOEMBED, GUMBO_TAG_NOFRAMES, GUMBO_TAG_PLAINTEXT};
  return std::any_of(tags.begin(), tags.end(), [&](GumboTag tag) { return is_html(node, tag); });
}

/// The markup of a node in which nothing is a tag, whatever it looks like.
GumboStringPiece literal_part(const GumboNode& node) {
  if (is_element(node)) return node.v.element.original_tag;
  const bool is_literal = node.type == GUMBO_NODE_COMMENT || node.type == GUMBO_NODE_CDATA;
  return is_literal || holds_raw_text(*node.parent) ? node.v.text.original_text : GumboStringPiece{};
}

/// The nearest one that gumbo does not know and that has this name, or null.
const GumboNode* unknown_ancestor(const GumboNode& node, std::string_view name) {
  const GumboNode* above = node.parent;
  while (above != nullptr && !(is_html(*above, GUMBO_TAG_UNKNOWN) && equal_ignoring_case(start_name(*above), name))) {
    above = above->parent;
  }
  return above;
}

class Disguiser {
 public:
  Disguiser(const GumboOutput& output, std::string_view markup) : markup_(markup) {
    add_nodes(output.document->v.document.children);
    for (std::size_t done = 0; done < nodes_.size();) {
      const GumboNode& node = *nodes_[done++];
      if (is_element(node)) add_nodes(node.v.element.children);
    }
  }

  /// Each kind changes how the next is read, so a run mends only one.
  std::optional<std::string> disguise() && {
    disguise_noscripts();
    if (!disguised_) disguise_new_blocks();
    if (!disguised_) mend_unknown_end_tags();
    return std::move(disguised_);
  }

 private:
  void add_nodes(const GumboVector& children) {
    for (const GumboNode* child : items<GumboNode>(children)) nodes_.push_back(child);
  }

  [[nodiscard]] std::size_t offset_of(const char* byte) const {
    return static_cast<std::size_t>(byte - markup_.data());
  }

  void rename(std::string_view written, std::string name) {
    if (written.empty()) return;
    if (!disguised_) disguised_ = std::string(markup_);
    name.resize(written.size(), ' ');
    disguised_->replace(offset_of(written.data()), name.size(), name);
  }

  /// The name in the first text from `offset` on that looks like this end tag. It is empty if there is none.
  [[nodiscard]] std::string_view next_end_tag(std::string_view name, std::size_t offset) const {
    while ((offset = markup_.find("</", offset)) != std::string_view::npos) {
      offset += 2;
      const std::string_view start = markup_.substr(offset, name.size() + 1);
      const std::string_view written = start.substr(0, start.find_first_of(name_enders));
      if (equal_ignoring_case(written, name)) return written;
    }
    return {};
  }

  // Where scripts run, a noscript holds raw text. Gumbo knows only the other reading, but reads `noframes` that way.
  void disguise_noscripts() {
    std::map<std::size_t, std::string_view> names;
    for (const GumboNode* node : nodes_) {
      if (!is_html(*node, GUMBO_TAG_NOSCRIPT) || !equal_ignoring_case(start_name(*node), "noscript")) continue;
      names[offset_of(start_name(*node).data())] = start_name(*node);
    }
    std::size_t raw_text_end = 0;
    for (const auto& [offset, name] : names) {
      if (offset < raw_text_end) continue;
      const std::string_view end_name = next_end_tag(name, offset);
      rename(name, "noframes");
      rename(end_name, "noframes");
      raw_text_end = end_name.empty() ? markup_.size() : offset_of(end_name.data());
    }
  }

  // These blocks are newer than gumbo. They open and close as an `hgroup` does.
  void disguise_new_blocks() {
    for (const std::string_view name : {"dialog", "search"}) {
      bool is_used = false;
      for (const GumboNode* node : nodes_) {
        if (!is_html(*node, GUMBO_TAG_UNKNOWN) || !equal_ignoring_case(start_name(*node), name)) continue;
        rename(start_name(*node), "hgroup");
        is_used = true;
      }
      if (is_used) rename_end_tags(name, "hgroup");
    }
  }

  void rename_end_tags(std::string_view name, const std::string& new_name) {
    std::vector<bool> is_literal(markup_.size());
    for (const GumboNode* node : nodes_) {
      const GumboStringPiece part = literal_part(*node);
      for (std::size_t i = 0; i < part.length; ++i) is_literal[offset_of(part.data) + i] = true;
    }
    for (std::string_view found = next_end_tag(name, 0); !found.empty();
         found = next_end_tag(name, offset_of(found.data()))) {
      if (!is_literal[offset_of(found.data())]) rename(found, new_name);
    }
  }

  /// To gumbo all unknown tags are one, so any of them ends any other. These are in the order of their end tags.
  [[nodiscard]] std::map<std::size_t, const GumboNode*> wrongly_ended_elements() const {
    std::map<std::size_t, const GumboNode*> elements;
    for (const GumboNode* node : nodes_) {
      if (!is_html(*node, GUMBO_TAG_UNKNOWN)) continue;
      const std::string_view end_name = written_name(node->v.element.original_end_tag);
      if (end_name.empty() || equal_ignoring_case(end_name, start_name(*node))) continue;
      if (gumbo_tag_enum(std::string(end_name).c_str()) == GUMBO_TAG_UNKNOWN)
        elements[offset_of(end_name.data())] = node;
    }
    return elements;
  }

  void mend_unknown_end_tags() {
    std::set<std::string> ended_early;  // Their own end tags only seem stray, and wait for the next run.
    for (const auto& [offset, element] : wrongly_ended_elements()) {
      const std::string_view end_name = written_name(element->v.element.original_end_tag);
      const bool must_wait = ended_early.contains(ascii_lower(end_name));
      if (const GumboNode* meant = must_wait ? nullptr : unknown_ancestor(*element, end_name)) {
        // The end tag passes through a `q`, which has no rules of its own.
        for (const GumboNode* open = element; open != meant; open = open->parent) {
          if (is_html(*open, GUMBO_TAG_UNKNOWN)) rename(start_name(*open), "q");
        }
        continue;
      }
      // An `hr` is never open, so its end tag is ignored. With room for one letter, `s` is seldom open.
      if (!must_wait) rename(end_name, end_name.size() > 1 ? "hr" : "s");
      ended_early.insert(ascii_lower(start_name(*element)));
    }
  }

  std::string_view markup_;
  std::vector<const GumboNode*> nodes_;
  std::optional<std::string> disguised_;
};

}  // namespace

std::string_view written_name(GumboStringPiece tag) {
  std::string_view text(tag.data, tag.length);
  while (text.starts_with("</>")) text.remove_prefix(3);  // Gumbo counts these as part of the tag that follows.
  if (!text.empty()) text.remove_prefix(text.starts_with("</") ? 2 : 1);
  return text.substr(0, text.find_first_of(name_enders));
}

bool may_be_disguise(GumboTag tag) {
  return tag == GUMBO_TAG_NOFRAMES || tag == GUMBO_TAG_HGROUP || tag == GUMBO_TAG_Q;
}

std::optional<std::string> disguise_misread_tags(const GumboOutput& output, std::string_view markup) {
  return Disguiser(output, markup).disguise();
}

}  // namespace lw::headless

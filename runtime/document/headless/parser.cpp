#include "runtime/document/headless/parser.hpp"

#include "core/limits.hpp"
#include "core/text/ascii_case.hpp"
#include "runtime/document/headless/disguises.hpp"
#include "runtime/document/headless/forms.hpp"
#include "runtime/document/headless/gumbo_tree.hpp"

namespace lw::headless {
namespace {

using Kind = DomNode::Kind;

// An ordinary page takes one run. The limit keeps the time linear for any other.
constexpr int max_runs = 32;

Namespace space_of(const GumboElement& element) {
  if (element.tag_namespace == GUMBO_NAMESPACE_HTML) return Namespace::Html;
  return element.tag_namespace == GUMBO_NAMESPACE_SVG ? Namespace::Svg : Namespace::MathMl;
}

std::string attribute_name(const GumboAttribute& attribute) {
  std::string name = attribute.name;
  switch (attribute.attr_namespace) {
    case GUMBO_ATTR_NAMESPACE_XLINK: return "xlink:" + name;
    case GUMBO_ATTR_NAMESPACE_XML: return "xml:" + name;
    case GUMBO_ATTR_NAMESPACE_XMLNS: return name == "xmlns" ? name : "xmlns:" + name;
    case GUMBO_ATTR_NAMESPACE_NONE: break;
  }
  return name;
}

class Parser {
 public:
  Parser(Heap& heap, std::string_view markup, SourcePtr page)
      : heap_(heap), original_(markup), markup_(markup), page_(std::move(page)) {}

  Node& parse(GumboTag context, GumboNamespaceEnum context_space) && {
    try {
      for (int run = 1;; ++run) {
        const GumboTree tree(heap_, markup_, context, context_space);
        auto disguised = run < max_runs ? disguise_misread_tags(tree.output(), markup_) : std::nullopt;
        if (!disguised) return build(tree, context);
        markup_ = std::move(*disguised);
      }
    } catch (const TooDeep& too_deep) {
      if (!page_) throw nested_too_deeply({});
      throw nested_too_deeply(page_->span(too_deep.offset, too_deep.offset + 1));
    } catch (const TooTangled&) {
      throw Error{ErrorKind::Syntax, page_ ? page_->span(0, 0) : Span{}, "The markup is too tangled to read."}
          .with_hint("look for SVG or MathML that is misplaced in a table or a select");
    }
  }

 private:
  struct Unfilled {
    const GumboVector* children;
    Node* node;
    std::size_t depth;
  };

  Node& build(const GumboTree& tree, GumboTag context) {
    const GumboDocument& document = tree.output().document->v.document;
    std::vector<Unfilled> unfilled;
    if (context == GUMBO_TAG_LAST) {
      const std::string doctype = document.has_doctype ? "<!DOCTYPE " + std::string(document.name) + ">" : "";
      unfilled.push_back({&document.children, heap_.make<Node>(heap_, Kind::Document, doctype), 0});
    } else {
      unfilled.push_back({&tree.output().root->v.element.children, heap_.make<Node>(heap_, Kind::Element, "html"), 1});
    }
    Node& top = *unfilled.back().node;
    while (!unfilled.empty()) {
      const Unfilled parent = unfilled.back();
      unfilled.pop_back();
      for (const GumboNode* child : items<GumboNode>(*parent.children)) {
        Node& node = is_element(*child) ? make_element(child->v.element) : make_leaf(*child);
        node.page = page_;
        node.is_unparsed_markup = parent.node->is("noscript");
        parent.node->insert(node);
        if (!is_element(*child)) continue;
        if (parent.depth == max_nesting) throw TooDeep{child->v.element.start_pos.offset};
        unfilled.push_back({&child->v.element.children, &node.markup_holder(), parent.depth + 1});
      }
    }
    settle_radio_groups(top);
    return top;
  }

  [[nodiscard]] std::size_t offset_of(const char* byte) const {
    return static_cast<std::size_t>(byte - markup_.data());
  }

  [[nodiscard]] Origin origin_of(std::string_view written) const {
    if (!page_ || written.empty()) return {};
    const Span span = page_->span(offset_of(written.data()), offset_of(written.data()) + written.size());
    return {span.begin, span.end};
  }

  [[nodiscard]] std::string name_of(const GumboElement& element) const {
    const GumboStringPiece tag = element.original_tag;
    std::string name = gumbo_normalized_tagname(element.tag);
    if ((element.tag == GUMBO_TAG_UNKNOWN || may_be_disguise(element.tag)) && tag.length > 0) {
      name = ascii_lower(written_name({original_.data() + offset_of(tag.data), tag.length}));
    }
    return space_of(element) == Namespace::Svg ? svg_spelling(name) : name;
  }

  Node& make_element(const GumboElement& element) {
    Node& node = *heap_.make<Node>(heap_, Kind::Element, name_of(element), space_of(element));
    for (const GumboAttribute* attribute : items<GumboAttribute>(element.attributes)) {
      std::string_view written(attribute->original_value.data, attribute->original_value.length);
      if (written.size() >= 2 && (written[0] == '"' || written[0] == '\''))
        written = written.substr(1, written.size() - 2);
      node.add_attribute({attribute_name(*attribute), attribute->value, origin_of(written)});
    }
    return node;
  }

  Node& make_leaf(const GumboNode& leaf) {
    const GumboText& text = leaf.v.text;
    Node& node = *heap_.make<Node>(heap_, leaf.type == GUMBO_NODE_COMMENT ? Kind::Comment : Kind::Text, text.text);
    node.origin = origin_of({text.original_text.data, text.original_text.length});
    return node;
  }

  Heap& heap_;
  std::string_view original_;
  std::string markup_;
  SourcePtr page_;
};

}  // namespace

Node& parse_page(Heap& heap, const SourcePtr& page) {
  return Parser(heap, page ? page->text() : "", page).parse(GUMBO_TAG_LAST, GUMBO_NAMESPACE_HTML);
}

Node& parse_fragment(const Node& context, std::string_view markup) {
  Parser parser(context.heap, markup, nullptr);
  const std::string name = context.name();
  if (context.is_html()) return std::move(parser).parse(gumbo_tag_enum(name.c_str()), GUMBO_NAMESPACE_HTML);
  if (!context.is_svg()) return std::move(parser).parse(GUMBO_TAG_MATH, GUMBO_NAMESPACE_MATHML);
  const bool holds_html = name == "foreignObject" || name == "desc" || name == "title";
  return std::move(parser).parse(holds_html ? GUMBO_TAG_DIV : GUMBO_TAG_SVG,
                                 holds_html ? GUMBO_NAMESPACE_HTML : GUMBO_NAMESPACE_SVG);
}

std::string svg_spelling(std::string_view name) {
  if (name == "fedropshadow") return "feDropShadow";  // It is newer than gumbo's table.
  const GumboStringPiece piece{name.data(), name.size()};
  const char* spelling = gumbo_normalize_svg_tagname(&piece);
  return spelling != nullptr ? spelling : std::string(name);
}

}  // namespace lw::headless

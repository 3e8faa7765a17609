// The document of a host that has no browser.
#include "core/text/ascii_case.hpp"
#include "runtime/document/headless/parser.hpp"
#include "runtime/document/names.hpp"
#include "runtime/document/node_helpers.hpp"
#include "runtime/host/host.hpp"

namespace lw {
namespace headless {
namespace {

class HeadlessDocument final : public Document {
 public:
  explicit HeadlessDocument(Node& root) : root_(root) {}

  [[nodiscard]] DomNode& root() const override { return root_; }
  [[nodiscard]] DomNode* head() const override { return part("head"); }
  [[nodiscard]] DomNode* body() const override { return part("body"); }

  DomNode* make_element(std::string_view name, bool is_svg) override {
    check_element_name(name);
    return root_.heap.make<Node>(root_.heap, DomNode::Kind::Element, is_svg ? svg_spelling(name) : ascii_lower(name),
                                 is_svg ? Namespace::Svg : Namespace::Html);
  }
  DomNode* make_text(std::string_view text) override {
    return root_.heap.make<Node>(root_.heap, DomNode::Kind::Text, std::string(text));
  }

  void trace(Tracer& tracer) override { tracer.mark(&root_); }

 private:
  [[nodiscard]] DomNode* part(std::string_view name) const {
    const DomNode* html = first_child_element(root_);
    DomNode* child = html != nullptr ? first_child_element(*html) : nullptr;
    while (child != nullptr && child->name() != name) child = next_element(*child);
    return child;
  }

  Node& root_;
};

}  // namespace
}  // namespace headless

Document* Host::make_document(Heap& heap, const SourcePtr& page) {
  return heap.make<headless::HeadlessDocument>(headless::parse_page(heap, page));
}

}  // namespace lw

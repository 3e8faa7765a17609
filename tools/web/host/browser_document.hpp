// The browser's own document.
#pragma once

#include "runtime/document/names.hpp"
#include "tools/web/host/browser_node.hpp"

namespace lw::web {

class BrowserDocument final : public Document {
 public:
  explicit BrowserDocument(Links& links) : links_(links) {}

  [[nodiscard]] DomNode& root() const override { return *links_.node(links_.document); }
  [[nodiscard]] DomNode* head() const override { return links_.node(links_.document["head"]); }
  [[nodiscard]] DomNode* body() const override { return links_.node(links_.document["body"]); }

  DomNode* make_element(std::string_view name, bool is_svg) override {
    check_element_name(name);
    return links_.node(is_svg ? bridge("makeSvgElement", links_.document, js_text(name))
                              : call_js(links_.document, "createElement", js_text(name)));
  }
  DomNode* make_text(std::string_view text) override {
    return links_.node(call_js(links_.document, "createTextNode", js_text(text)));
  }

 private:
  Links& links_;
};

}  // namespace lw::web

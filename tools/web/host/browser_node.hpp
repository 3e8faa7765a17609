// A node of the browser's own document.
#pragma once

#include "tools/web/host/links.hpp"

namespace lw::web {

class BrowserNode final : public DomNode {
 public:
  explicit BrowserNode(Links& links) : links_(links) {}

  [[nodiscard]] Kind kind() const override { return static_cast<Kind>(real()["nodeType"].as<int>()); }
  [[nodiscard]] std::string name() const override { return text("localName"); }
  [[nodiscard]] bool is_svg() const override { return text("namespaceURI") == "http://www.w3.org/2000/svg"; }

  [[nodiscard]] DomNode* parent() const override { return relative("parentNode"); }
  [[nodiscard]] DomNode* first_child() const override { return relative("firstChild"); }
  [[nodiscard]] DomNode* last_child() const override { return relative("lastChild"); }
  [[nodiscard]] DomNode* next_sibling() const override { return relative("nextSibling"); }
  [[nodiscard]] DomNode* previous_sibling() const override { return relative("previousSibling"); }
  [[nodiscard]] std::size_t child_element_count() const override;

  void insert(DomNode& child, DomNode* before) override;
  void remove() override { call_js(real(), "remove"); }
  [[nodiscard]] DomNode* clone(bool is_deep) const override {
    return links_.node(call_js(real(), "cloneNode", is_deep));
  }

  [[nodiscard]] std::string text_content() const override { return text("textContent"); }
  void set_text_content(std::string_view content) override { set("textContent", js_text(content)); }
  [[nodiscard]] std::string inner_html() const override { return text("innerHTML"); }
  void set_inner_html(std::string_view markup) override { set("innerHTML", js_text(markup)); }
  [[nodiscard]] std::string outer_html() const override { return text("outerHTML"); }
  void set_outer_html(std::string_view markup) override { set("outerHTML", js_text(markup)); }

  [[nodiscard]] std::optional<std::string> attribute(std::string_view attribute_name) const override;
  void set_attribute(std::string_view attribute_name, std::string_view content) override;
  void remove_attribute(std::string_view attribute_name) override;
  [[nodiscard]] std::vector<Attribute> attributes() const override;

  [[nodiscard]] std::string value() const override { return text("value"); }
  void set_value(std::string_view content) override { set("value", js_text(content)); }
  [[nodiscard]] bool is_checked() const override { return real()["checked"].isTrue(); }
  void set_checked(bool checked) override { set("checked", val(checked)); }
  [[nodiscard]] std::int32_t selected_index() const override { return real()["selectedIndex"].as<std::int32_t>(); }
  void set_selected_index(std::int32_t index) override { set("selectedIndex", val(index)); }

  [[nodiscard]] std::vector<DomNode*> query(std::string_view selector, std::size_t limit) override;
  [[nodiscard]] bool matches(std::string_view selector) override;
  [[nodiscard]] DomNode* element_with_id(std::string_view id) override;

  void add_listener(std::string_view type, Listener* listener) override;
  void remove_listener(std::string_view type, const HeapObject* identity, bool captures) override;
  [[nodiscard]] Listener* find_listener(std::string_view type, const HeapObject* identity,
                                        bool captures) const override;
  void dispatch(Task& task, Event& event) override;
  /// The one that the browser knows by this number, or null.
  [[nodiscard]] Listener* listener(int number) const;

  [[nodiscard]] SourcePtr text_as_source() const override;
  [[nodiscard]] SourcePtr attribute_as_source(std::string_view attribute_name) const override;

  /// Whether anything would be lost if it were made again from the real node.
  [[nodiscard]] bool has_state() const { return !listeners_.empty() || properties != nullptr || own_words != nullptr; }
  [[nodiscard]] std::string describe() const override { return text_of(bridge("describe", real())); }
  void trace(Tracer& tracer) override;

 private:
  struct Listening {
    int number;
    std::string type;
    Listener* listener;
    val callback;
  };

  [[nodiscard]] std::vector<Listening>::const_iterator find_listening(std::string_view type, const HeapObject* identity,
                                                                      bool captures) const;
  [[nodiscard]] val real() const { return links_.real(*this); }
  [[nodiscard]] DomNode* relative(const char* property) const { return links_.node(real()[property]); }
  /// Empty if the property is not a string.
  [[nodiscard]] std::string text(const char* property) const;
  void set(const char* property, const val& content) { bridge("set", real(), property, content); }
  [[nodiscard]] SourcePtr as_source(std::string code, const std::string& opening, const std::string& label) const;

  Links& links_;
  std::vector<Listening> listeners_;
  int last_listener_ = 0;
};

}  // namespace lw::web

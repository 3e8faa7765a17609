// A node of the headless document.
#pragma once

#include <initializer_list>

#include "runtime/document/document.hpp"
#include "runtime/document/headless/child_lists.hpp"
#include "runtime/document/headless/id_index.hpp"
#include "runtime/heap/heap.hpp"

namespace lw::headless {

enum class Namespace : std::uint8_t { Html, Svg, MathMl };

/// The bytes of the page that some text was decoded from. It is empty for text that a program made.
struct Origin {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  explicit operator bool() const { return end != 0; }
};

struct StoredAttribute {
  std::string name;
  std::string value;
  Origin origin;
};

/// Where an element stands among its sibling elements, counted from 1 at each end.
struct Rank {
  std::uint32_t from_first = 1;
  std::uint32_t from_last = 1;
};

struct Subscription final : HeapObject {
  Subscription(std::string_view event_type, Listener* event_listener) : type(event_type), listener(event_listener) {}

  void trace(Tracer& tracer) override { tracer.mark(listener); }
  [[nodiscard]] std::size_t outside_bytes() const override { return type.size(); }

  std::string type;
  Listener* listener;  // Null once removed, for a dispatch that is under way.
};

class Node final : public DomNode {
 public:
  /// `text` is an element's name, a document's doctype, or else the node's content. Nothing checks it.
  Node(Heap& owner, Kind node_kind, std::string text, Namespace node_space = Namespace::Html)
      : heap(owner), space(node_space), kind_(node_kind), text_(std::move(text)) {}

  [[nodiscard]] Kind kind() const override { return kind_; }
  [[nodiscard]] std::string name() const override { return is_element() ? text_ : ""; }
  [[nodiscard]] bool is_svg() const override { return space == Namespace::Svg; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_html() const { return is_element() && space == Namespace::Html; }
  [[nodiscard]] bool is(std::string_view html_name) const { return is_html() && text_ == html_name; }
  [[nodiscard]] bool is_any(std::initializer_list<std::string_view> html_names) const;

  [[nodiscard]] Node* parent() const override { return parent_; }
  [[nodiscard]] Node* first_child() const override { return first_child_; }
  [[nodiscard]] Node* last_child() const override { return last_child_; }
  [[nodiscard]] Node* next_sibling() const override { return next_; }
  [[nodiscard]] Node* previous_sibling() const override { return previous_; }
  [[nodiscard]] std::size_t child_element_count() const override { return child_element_count_; }
  [[nodiscard]] Array* child_list(Heap& list_heap, Children which) override;
  /// The next node in document order inside `top`, or null. Walking like this needs no stack.
  [[nodiscard]] Node* following(const Node& top) const;
  [[nodiscard]] Rank rank(bool counts_own_type_only) const;

  void insert(DomNode& child, DomNode* before = nullptr) override;
  void remove() override;
  [[nodiscard]] Node* clone(bool is_deep) const override;
  /// What holds the nodes of this one's markup: itself, except that a template keeps them out of the tree.
  Node& markup_holder();
  [[nodiscard]] Node* first_in_markup() const {
    return (template_content_ != nullptr ? template_content_ : this)->first_child_;
  }

  [[nodiscard]] std::string text_content() const override;
  void set_text_content(std::string_view text) override;
  [[nodiscard]] std::string inner_html() const override;
  void set_inner_html(std::string_view markup) override;
  [[nodiscard]] std::string outer_html() const override;
  void set_outer_html(std::string_view markup) override;

  [[nodiscard]] std::optional<std::string> attribute(std::string_view attribute_name) const override;
  void set_attribute(std::string_view attribute_name, std::string_view value) override;
  void remove_attribute(std::string_view attribute_name) override;
  [[nodiscard]] std::vector<Attribute> attributes() const override;
  [[nodiscard]] const StoredAttribute* find_attribute(std::string_view attribute_name) const;
  [[nodiscard]] bool has(std::string_view attribute_name) const { return find_attribute(attribute_name) != nullptr; }
  [[nodiscard]] const std::vector<StoredAttribute>& stored_attributes() const { return attributes_; }
  /// The name must be new to this element.
  void add_attribute(StoredAttribute added);

  [[nodiscard]] std::string value() const override;
  void set_value(std::string_view text) override;
  [[nodiscard]] bool is_checked() const override;
  void set_checked(bool checked) override;
  [[nodiscard]] std::int32_t selected_index() const override;
  void set_selected_index(std::int32_t index) override;

  [[nodiscard]] std::vector<DomNode*> query(std::string_view selector, std::size_t limit = SIZE_MAX) override;
  [[nodiscard]] bool matches(std::string_view selector) override;
  [[nodiscard]] Node* element_with_id(std::string_view id) override;

  void add_listener(std::string_view type, Listener* listener) override;
  void remove_listener(std::string_view type, const HeapObject* identity, bool captures = false) override;
  [[nodiscard]] Listener* find_listener(std::string_view type, const HeapObject* identity,
                                        bool captures = false) const override;
  void dispatch(Task& task, Event& event) override;
  [[nodiscard]] const std::vector<Subscription*>& subscriptions() const { return subscriptions_; }

  [[nodiscard]] SourcePtr text_as_source() const override;
  [[nodiscard]] SourcePtr attribute_as_source(std::string_view attribute_name) const override;

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;
  [[nodiscard]] std::size_t outside_bytes() const override;

  Heap& heap;
  const Namespace space;
  SourcePtr page;                   // Null unless the node was read from it.
  Origin origin;                    // Of a text node.
  bool is_unparsed_markup = false;  // The text that markup gave a `noscript`.
  // A control follows its markup while these are empty. For an option, checked means selected.
  std::optional<std::string> stored_value;
  std::optional<bool> stored_checked;
  IdIndex* id_index = nullptr;   // That of its tree, unless it has expired.
  std::int64_t order_label = 0;  // For its parent's ChildLists.

 private:
  [[nodiscard]] bool is_inside(const Node& other) const;
  [[nodiscard]] Node* copy_alone() const;
  void check_insertion(const Node& child, const Node* before) const;
  /// Null if the tree has none.
  [[nodiscard]] IdIndex* current_index() const {
    return id_index != nullptr && !id_index->has_expired() ? id_index : nullptr;
  }
  /// The one descendant that may have this id, or null. Gives nothing if only a search can tell.
  [[nodiscard]] std::optional<Node*> look_up_id(std::string_view id);
  template <class Change>
  void change_attribute(std::string_view attribute_name, Change change);
  void unlink();
  void update_child_lists(void (ChildLists::*update)(Node&), Node& child);
  void remove_children();
  void rank_children() const;

  Kind kind_;
  std::string text_;
  std::vector<StoredAttribute> attributes_;
  std::vector<Subscription*> subscriptions_;
  Node* parent_ = nullptr;
  Node* first_child_ = nullptr;
  Node* last_child_ = nullptr;
  Node* next_ = nullptr;
  Node* previous_ = nullptr;
  Node* template_content_ = nullptr;
  ChildLists* child_lists_ = nullptr;  // Null until a program has read a long one.
  std::uint32_t child_count_ = 0;
  std::uint32_t child_element_count_ = 0;
  // All siblings are ranked at once, when a selector first asks after a change.
  mutable bool are_children_ranked_ = false;
  mutable Rank rank_;
  mutable Rank rank_in_type_;
};

}  // namespace lw::headless

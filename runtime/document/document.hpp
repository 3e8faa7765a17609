// A document as the dialects' words see it. The Host provides one: headless, or a browser's own.
#pragma once

#include <optional>

#include "runtime/lookup/selectable.hpp"
#include "runtime/task/task.hpp"

namespace lw {

class DomNode;

/// One dispatch of an event.
class Event final : public Handle {
 public:
  enum class Phase { None, Capturing, AtTarget, Bubbling };

  Event(std::string event_type, DomNode& event_target) : type(std::move(event_type)), target(event_target) {}

  [[nodiscard]] std::string describe() const override { return "[object Event]"; }
  void trace(Tracer& tracer) override;

  const std::string type;
  DomNode& target;
  DomNode* current_target = nullptr;
  std::optional<std::string> key;
  Phase phase = Phase::None;
  bool bubbles = true;
  bool is_cancelable = true;
  bool is_in_passive_listener = false;
  bool is_default_prevented = false;
  bool is_stopped = false;
  bool is_stopped_immediately = false;  // Even the listeners that are left at this node do not run.
};

class Listener : public HeapObject {
 public:
  /// It may run code with Task::run, or leave that to a job.
  virtual void handle(Task& task, Event& event) = 0;
  /// What `remove_listener` knows it by.
  [[nodiscard]] virtual const HeapObject* identity() const { return this; }

  bool captures = false;    // It runs on the event's way down to the target, and not on the way up.
  bool is_passive = false;  // It cannot prevent the default action.

 protected:
  ~Listener() = default;
};

struct Attribute {
  std::string name;
  std::string value;
};

/// A misuse, such as a bad selector or putting a node inside itself, is thrown as an Error.
class DomNode : public Selectable {
 public:
  enum class Kind { Element = 1, Text = 3, Comment = 8, Document = 9 };
  enum class Children { All, Elements };

  /// Null for any other value.
  static DomNode* from(Value value) { return dynamic_cast<DomNode*>(value.get_if<Handle>()); }

  [[nodiscard]] virtual Kind kind() const = 0;
  [[nodiscard]] bool is_element() const { return kind() == Kind::Element; }
  /// An element's: in lower case for HTML, and as the standard spells it for SVG.
  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual bool is_svg() const = 0;

  // Each of these takes constant time, and may give null.
  [[nodiscard]] virtual DomNode* parent() const = 0;
  [[nodiscard]] virtual DomNode* first_child() const = 0;
  [[nodiscard]] virtual DomNode* last_child() const = 0;
  [[nodiscard]] virtual DomNode* next_sibling() const = 0;
  [[nodiscard]] virtual DomNode* previous_sibling() const = 0;
  [[nodiscard]] virtual std::size_t child_element_count() const = 0;
  /// A snapshot, as a mutable array.
  [[nodiscard]] virtual Array* child_list(Heap& list_heap, Children which);

  /// Moves the child from wherever it is. A null `before` appends.
  virtual void insert(DomNode& child, DomNode* before = nullptr) = 0;
  virtual void remove() = 0;
  [[nodiscard]] virtual DomNode* clone(bool is_deep) const = 0;

  [[nodiscard]] virtual std::string text_content() const = 0;
  virtual void set_text_content(std::string_view text) = 0;
  [[nodiscard]] virtual std::string inner_html() const = 0;
  virtual void set_inner_html(std::string_view markup) = 0;
  [[nodiscard]] virtual std::string outer_html() const = 0;
  virtual void set_outer_html(std::string_view markup) = 0;

  // An HTML element ignores the case of these names.
  [[nodiscard]] virtual std::optional<std::string> attribute(std::string_view attribute_name) const = 0;
  virtual void set_attribute(std::string_view attribute_name, std::string_view value) = 0;
  virtual void remove_attribute(std::string_view attribute_name) = 0;
  [[nodiscard]] virtual std::vector<Attribute> attributes() const = 0;

  // The state of a form control, which follows the markup until it is set.
  [[nodiscard]] virtual std::string value() const = 0;
  virtual void set_value(std::string_view text) = 0;
  [[nodiscard]] virtual bool is_checked() const = 0;
  virtual void set_checked(bool checked) = 0;
  /// Among the options of a `select`. It is -1 for none, which any index out of range also chooses.
  [[nodiscard]] virtual std::int32_t selected_index() const = 0;
  virtual void set_selected_index(std::int32_t index) = 0;

  /// The matching descendants, in document order, and at most `limit` of them.
  [[nodiscard]] virtual std::vector<DomNode*> query(std::string_view selector, std::size_t limit = SIZE_MAX) = 0;
  [[nodiscard]] virtual bool matches(std::string_view selector) = 0;
  /// The first descendant with this id, or null.
  [[nodiscard]] virtual DomNode* element_with_id(std::string_view id) = 0;

  // A node has at most one listener with the same type, identity and capture flag.
  virtual void add_listener(std::string_view type, Listener* listener) = 0;
  virtual void remove_listener(std::string_view type, const HeapObject* identity, bool captures = false) = 0;
  /// Null if there is none.
  [[nodiscard]] virtual Listener* find_listener(std::string_view type, const HeapObject* identity,
                                                bool captures = false) const = 0;
  /// Down through the ancestors to this node and up again, on a path that is fixed first. Nothing else follows from it.
  virtual void dispatch(Task& task, Event& event) = 0;

  /// An element's text, or an attribute's value, as a source whose places count in the page's file.
  [[nodiscard]] virtual SourcePtr text_as_source() const = 0;
  [[nodiscard]] virtual SourcePtr attribute_as_source(std::string_view attribute_name) const = 0;

  void trace(Tracer& tracer) override;

  Object* properties = nullptr;  // A program's own, made when it stores the first.
  DomNode* window = nullptr;     // Of a headless document: what holds the listeners of the window, if it has any.
};

class Document : public HeapObject {
 public:
  virtual ~Document() = default;

  /// The node of Kind::Document.
  [[nodiscard]] virtual DomNode& root() const = 0;
  // These are null if a program has removed them.
  [[nodiscard]] virtual DomNode* head() const = 0;
  [[nodiscard]] virtual DomNode* body() const = 0;

  virtual DomNode* make_element(std::string_view name, bool is_svg = false) = 0;
  virtual DomNode* make_text(std::string_view text) = 0;
};

}  // namespace lw

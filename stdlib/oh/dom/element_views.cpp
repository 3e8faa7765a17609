#include "stdlib/oh/dom/element_views.hpp"

#include <fmt/format.h>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "runtime/document/inline_styles.hpp"
#include "stdlib/js_values/dom/browser_only.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

using Arguments = std::span<const Value>;

std::vector<std::string> classes_of(const DomNode& element) {
  return distinct_tokens(element.attribute("class").value_or(""));
}

bool has_class(const DomNode& element, std::string_view name) {
  const std::vector<std::string> classes = classes_of(element);
  return std::find(classes.begin(), classes.end(), name) != classes.end();
}

void check_class_name(std::string_view name) {
  if (name.empty() || name.find_first_of(ascii_space) != std::string_view::npos)
    throw Error{ErrorKind::Value, fmt::format("The class `.{}' needs a name without white space.", name)};
}

void set_class(DomNode& element, std::string_view name, bool is_wanted) {
  check_class_name(name);
  if (!is_wanted && !element.attribute("class")) return;
  std::vector<std::string> classes = classes_of(element);
  const auto place = std::find(classes.begin(), classes.end(), name);
  if (place == classes.end()) {
    if (is_wanted) classes.emplace_back(name);
  } else if (!is_wanted) {
    classes.erase(place);
  }
  element.set_attribute("class", fmt::to_string(fmt::join(classes, " ")));
}

/// Tells whether the element had the old one.
bool replace_class(DomNode& element, std::string_view old_name, std::string_view new_name) {
  check_class_name(old_name);
  check_class_name(new_name);
  if (!has_class(element, old_name)) return false;
  std::vector<std::string> classes = classes_of(element);
  std::replace(classes.begin(), classes.end(), std::string(old_name), std::string(new_name));
  classes = distinct_tokens(fmt::to_string(fmt::join(classes, " ")));
  element.set_attribute("class", fmt::to_string(fmt::join(classes, " ")));
  return true;
}

/// As in `user-id` to `userId`.
std::string dataset_key(std::string_view words) {
  std::string key;
  for (const char byte : words) {
    if (key.ends_with('-') && byte != ascii_upper(byte)) {
      key.back() = ascii_upper(byte);
    } else {
      key += byte;
    }
  }
  return key;
}

class View : public js::HostObject {
 public:
  View(Runtime& home, DomNode& owner) : runtime(home), element(owner) {}

  void trace(Tracer& tracer) override { tracer.mark(&element); }

 protected:
  Runtime& runtime;
  DomNode& element;
};

class ClassList final : public View {
 public:
  static constexpr std::string_view key = "classList";
  using View::View;

  std::optional<Value> get(Task& task, std::string_view name) override {
    if (name == "value") return task.runtime.string(element.attribute("class").value_or(""));
    js::refuse_if_browser_only("#classList", name, js::MemberUse::Read);
    std::vector<Value> classes;
    for (const std::string& each : classes_of(element)) classes.emplace_back(task.runtime.string(each));
    return js::find_property(task, js::make_array(task.heap(), classes), *task.runtime.string(name),
                             js::StringUnit::Utf16);
  }

  bool set(Task& task, std::string_view name, Value value) override {
    if (name == "value") element.set_attribute("class", js::to_text(task.heap(), value));
    return name == "value";
  }

  std::optional<Value> call(Task& task, std::string_view name, Arguments arguments) override {
    const js::MethodCall call{task, Value::of(this), name, arguments};
    if (name == "contains") return has_class(element, call.text(0));
    if (name == "item") return get(task, std::to_string(call.bits(0))).value_or(Value());
    if (name == "replace") return replace_class(element, call.text(0), call.text(1));
    if (name == "toggle") {
      const bool is_wanted = call.has(1) ? is_truthy(call[1]) : !has_class(element, call.text(0));
      set_class(element, call.text(0), is_wanted);
      return is_wanted;
    }
    if (name != "add" && name != "remove") return std::nullopt;
    for (std::size_t index = 0; index < arguments.size(); ++index) set_class(element, call.text(index), name == "add");
    return Undefined{};
  }

  [[nodiscard]] std::string describe() const override { return "[object DOMTokenList]"; }
};

class Styles final : public View {
 public:
  static constexpr std::string_view key = "style";
  using View::View;

  std::optional<Value> get(Task& task, std::string_view name) override {
    js::refuse_if_browser_only("#style", name, js::MemberUse::Read);
    return task.runtime.string(style_of(element, name));
  }

  bool set(Task& task, std::string_view name, Value value) override {
    js::refuse_if_browser_only("#style", name, js::MemberUse::Store);
    set_style(element, name, text_of(task, value));
    return true;
  }

  std::optional<Value> call(Task& task, std::string_view name, Arguments arguments) override {
    const js::MethodCall call{task, Value::of(this), name, arguments};
    if (name == "setProperty") return set_property(call);
    if (name == "getPropertyPriority")
      return task.runtime.string(is_important_style(element, call.text(0)) ? "important" : "");
    if (name != "getPropertyValue" && name != "removeProperty") return std::nullopt;
    const Value value = task.runtime.string(style_of(element, call.text(0)));
    if (name == "removeProperty") set_style(element, call.text(0), "");
    return value;
  }

  [[nodiscard]] std::string describe() const override { return "[object CSSStyleDeclaration]"; }

 private:
  static std::string text_of(Task& task, Value value) {
    return value.is<Null>() ? "" : js::to_text(task.heap(), value);
  }

  /// As in a browser, it does nothing if the priority is unknown.
  Value set_property(const js::MethodCall& call) {
    const std::string value = call.has(1) ? text_of(call.task, call[1]) : "";
    const std::string priority = call.has(2) ? ascii_lower(text_of(call.task, call[2])) : "";
    if (value.empty() || priority.empty()) {
      set_style(element, call.text(0), value);
    } else if (priority == "important") {
      set_style(element, call.text(0), value + " !important");
    }
    return Undefined{};
  }
};

class Dataset final : public View {
 public:
  static constexpr std::string_view key = "dataset";
  using View::View;

  Object* enumerable_properties() override {
    constexpr std::string_view prefix = "data-";
    Object* properties = js::make_object(runtime.heap);
    for (const Attribute& each : element.attributes()) {
      if (!each.name.starts_with(prefix)) continue;
      properties->set(runtime, runtime.string(dataset_key(each.name.substr(prefix.size()))),
                      runtime.string(each.value));
    }
    return properties;
  }

  std::optional<Value> get(Task& task, std::string_view name) override {
    const std::optional<std::string> text = element.attribute("data-" + hyphenated(name));
    return text ? std::optional<Value>(task.runtime.string(*text)) : std::nullopt;
  }

  bool set(Task& task, std::string_view name, Value value) override {
    element.set_attribute("data-" + hyphenated(name), js::to_text(task.heap(), value));
    return true;
  }

  [[nodiscard]] std::string describe() const override { return "[object DOMStringMap]"; }
};

class Context final : public View {
 public:
  static constexpr std::string_view key = "context";
  using View::View;

  std::optional<Value> get(Task& task, std::string_view name) override {
    if (name == "canvas") return Value::of(&element);
    const std::optional<Value> stored = settings(task).own(task.heap(), *task.runtime.string(name));
    if (!stored) js::refuse_if_browser_only("#context", name, js::MemberUse::Read);
    return !stored && name == "fillStyle" ? Value(task.runtime.string("#000000")) : stored;
  }

  bool set(Task& task, std::string_view name, Value value) override {
    if (name == "fillStyle") value = js::to_string(task.runtime, value);
    settings(task).set(task.runtime, task.runtime.string(name), value);
    return true;
  }

  std::optional<Value> call(Task& /*task*/, std::string_view name, Arguments /*arguments*/) override {
    return name == "fillRect" || name == "clearRect" ? std::optional<Value>(Undefined{}) : std::nullopt;
  }

  [[nodiscard]] std::string describe() const override { return "[object CanvasRenderingContext2D]"; }
  void trace(Tracer& tracer) override {
    View::trace(tracer);
    tracer.mark(settings_);
  }

 private:
  Object& settings(Task& task) {
    return *(settings_ != nullptr ? settings_ : settings_ = js::make_object(task.heap()));
  }

  Object* settings_ = nullptr;
};

}  // namespace

Value class_list_of(Runtime& runtime, DomNode& element) {
  return Value::of(&companion_of<ClassList>(runtime, element));
}
Value styles_of(Runtime& runtime, DomNode& element) { return Value::of(&companion_of<Styles>(runtime, element)); }
Value dataset_of(Runtime& runtime, DomNode& element) { return Value::of(&companion_of<Dataset>(runtime, element)); }
Value context_of(Runtime& runtime, DomNode& canvas) { return Value::of(&companion_of<Context>(runtime, canvas)); }

void add_class(DomNode& element, std::string_view name) { set_class(element, name, true); }

DomNode& expect_canvas(Value value, std::string_view user) {
  DomNode* node = DomNode::from(value);
  if (node == nullptr || !is_one_of(*node, "canvas"))
    throw Error{ErrorKind::Type, fmt::format("{} needs a canvas.", user)};
  return *node;
}

}  // namespace lw::oh

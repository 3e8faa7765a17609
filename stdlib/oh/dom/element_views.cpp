#include "stdlib/oh/dom/element_views.hpp"

#include <fmt/format.h>

#include "core/text/split.hpp"
#include "runtime/document/inline_styles.hpp"
#include "stdlib/js/host_object.hpp"
#include "stdlib/js/method_call.hpp"
#include "stdlib/js/properties.hpp"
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

void set_class(DomNode& element, std::string_view name, bool is_wanted) {
  if (name.empty() || name.find_first_of(ascii_space) != std::string_view::npos)
    throw Error{ErrorKind::Value, fmt::format("The class `.{}' needs a name without white space.", name)};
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

class View : public js::HostObject {
 public:
  explicit View(DomNode& owner) : element(owner) {}

  void trace(Tracer& tracer) override { tracer.mark(&element); }

 protected:
  DomNode& element;
};

class ClassList final : public View {
 public:
  static constexpr std::string_view key = "classList";
  using View::View;

  std::optional<Value> get(Task& /*task*/, std::string_view name) override {
    return name == "length" ? std::optional(js::number_value(classes_of(element).size())) : std::nullopt;
  }

  std::optional<Value> call(Task& task, std::string_view name, Arguments arguments) override {
    const js::MethodCall call{task, Value::of(this), name, arguments};
    if (name == "contains") return has_class(element, call.text(0));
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
    return task.runtime.string(name == "cssText" ? element.attribute("style").value_or("") : style_of(element, name));
  }

  bool set(Task& task, std::string_view name, Value value) override {
    const std::string text = value.is<Null>() ? "" : js::to_text(task.heap(), value);
    name == "cssText" ? element.set_attribute("style", text) : set_style(element, name, text);
    return true;
  }

  std::optional<Value> call(Task& task, std::string_view name, Arguments arguments) override {
    const js::MethodCall call{task, Value::of(this), name, arguments};
    if (name == "setProperty") {
      set(task, call.text(0), call.has(1) ? call[1] : Value());
      return Undefined{};
    }
    if (name != "removeProperty") return std::nullopt;
    const std::optional<Value> old = get(task, call.text(0));
    set_style(element, call.text(0), "");
    return old;
  }

  [[nodiscard]] std::string describe() const override { return "[object CSSStyleDeclaration]"; }
};

class Dataset final : public View {
 public:
  static constexpr std::string_view key = "dataset";
  using View::View;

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

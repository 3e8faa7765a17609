// A host object such as `Math`: a fixed set of methods, with any properties.
#pragma once

#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::js {

class Namespace : public HostObject {
 public:
  Namespace(Runtime& runtime, std::string_view name, Methods methods);

  /// Null for any other value, also of a derived class.
  static Namespace* from(Value value);
  // For the optimiser. Whoever relies on an answer is invalidated if it changes, and after a few changes there is none.
  /// The built-in method, or null if there is none or a property hides it.
  [[nodiscard]] const Method* stable_method(const String& name) const;
  [[nodiscard]] std::optional<Value> stable_property(const String& name) const;

  void define(std::string_view name, Value value);
  void add_methods(Methods methods) { methods_.insert(methods_.end(), methods.begin(), methods.end()); }

  std::optional<Value> get(Task& task, std::string_view name) override;
  bool set(Task& task, std::string_view name, Value value) override;
  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> arguments) override;

  [[nodiscard]] std::string describe() const override { return "[object " + name_ + "]"; }
  void trace(Tracer& tracer) override;

 private:
  Runtime& runtime_;
  std::string name_;
  std::vector<Method> methods_;
  Object* properties_;
  int changes_left_ = 3;
};

}  // namespace lw::js

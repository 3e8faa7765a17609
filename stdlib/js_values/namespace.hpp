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
  /// The built-in method, or null if there is none or a property hides it. It is quick for a recent name.
  const Method* unhidden_method(String& name);

  void define(std::string_view name, Value value);
  void add_methods(Methods methods) {
    methods_.insert(methods_.end(), methods.begin(), methods.end());
    recent_ = {};
  }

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
  std::array<std::pair<String*, const Method*>, 8> recent_{};  // By the hash of the name.
};

}  // namespace lw::js

// A host object such as `Math`: a fixed set of methods, with any properties.
#pragma once

#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::js {

class Namespace : public HostObject {
 public:
  Namespace(Runtime& runtime, std::string_view name, Methods methods);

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
};

}  // namespace lw::js

// An object whose members are written in C++, such as `console` or a response.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::js {

class HostObject : public Handle {
 public:
  /// Nothing if there is no such property.
  virtual std::optional<Value> get(Task& /*task*/, std::string_view /*name*/) { return std::nullopt; }
  /// Tells whether it can be set.
  virtual bool set(Task& /*task*/, std::string_view /*name*/, Value /*value*/) { return false; }
  /// Nothing if there is no such method.
  virtual std::optional<Value> call(Task& /*task*/, std::string_view /*name*/, std::span<const Value> /*arguments*/) {
    return std::nullopt;
  }
  /// A copy of those that count as its keys. Null if it has none.
  virtual Object* enumerable_properties() { return nullptr; }
};

/// Null for any other value.
inline HostObject* host_object(Value value) { return dynamic_cast<HostObject*>(value.get_if<Handle>()); }

/// The value itself, except that a host object with keys gives a plain object that has them.
inline Value enumerable_form(Value value) {
  HostObject* host = host_object(value);
  Object* properties = host != nullptr ? host->enumerable_properties() : nullptr;
  return properties != nullptr ? Value(properties) : value;
}

}  // namespace lw::js

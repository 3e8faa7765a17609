// An object whose members are written in C++, such as `console` or a response.
#pragma once

#include "runtime/task.hpp"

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
};

/// Null for any other value.
inline HostObject* host_object(Value value) { return dynamic_cast<HostObject*>(value.get_if<Handle>()); }

}  // namespace lw::js

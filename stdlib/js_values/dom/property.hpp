// How the properties of nodes are declared.
#pragma once

#include "runtime/document/node_helpers.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::js {

/// One read or store of a node's property.
struct Access {
  [[nodiscard]] Value string(std::string_view text) const { return task.runtime.string(text); }

  // What is stored, converted.
  [[nodiscard]] std::string text() const { return to_text(task.heap(), value); }
  [[nodiscard]] std::string text_unless_null() const { return value.is<Null>() ? "" : text(); }
  /// Wrapped around to 32 bits.
  [[nodiscard]] std::int32_t integer() const {
    return static_cast<std::int32_t>(to_uint32(to_number(task.heap(), value)));
  }

  Task& task;
  DomNode& node;
  std::string_view name;
  Value value = {};  // What is stored.
};

struct Property {
  std::string_view name;
  Value (*get)(const Access&);
  void (*set)(const Access&) = nullptr;  // Null if it is only for reading.
  std::string_view tags = {};            // The elements that have it, between spaces. Empty for all.
};
using Properties = std::span<const Property>;

/// Null if the node has none of this name among them.
inline const Property* property_among(Properties properties, const DomNode& node, std::string_view name) {
  for (const Property& property : properties) {
    if (property.name == name && (property.tags.empty() || is_one_of(node, property.tags))) return &property;
  }
  return nullptr;
}

inline Value integer_value(std::int64_t integer) { return UnifiedNumber{static_cast<double>(integer)}; }

}  // namespace lw::js

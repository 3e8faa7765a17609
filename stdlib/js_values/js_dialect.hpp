// The base of a dialect with JavaScript's values and operators.
#pragma once

#include "runtime/dialect.hpp"
#include "stdlib/js_values/property_instructions.hpp"

namespace lw::js {

class JsDialect : public Dialect {
 public:
  JsDialect(Runtime& owner, const DialectInfo& description, PropertyWriter writer)
      : Dialect(owner, description), write_property(writer) {}

  const PropertyWriter
      write_property;  // For `Object.assign`, since only the dialect knows what a node's properties mean.
  std::size_t open_console_groups = 0;  // Not the console's own, since a word that prints is indented too.
};

}  // namespace lw::js

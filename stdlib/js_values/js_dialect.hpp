// The base of a dialect with JavaScript's values and operators.
#pragma once

#include "runtime/dialect.hpp"
#include "stdlib/js_values/coercions.hpp"
#include "stdlib/js_values/pair_index.hpp"

namespace lw::js {

class JsDialect : public Dialect {
 public:
  JsDialect(Runtime& owner, const DialectInfo& description, StringUnit unit)
      : Dialect(owner, description), string_unit(unit) {}

  void operate(Task& task, Op op) override;

  const StringUnit string_unit;
  PairIndex pair_index;
  std::size_t open_console_groups = 0;  // Not the console's own, since a word that prints is indented too.
};

/// The instruction that reads this key, in its quickest form.
Instruction read_instruction(Runtime& runtime, std::string_view key);

}  // namespace lw::js

#include "runtime/cells/cell.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "runtime/values/number.hpp"

namespace lw {

Cell to_cell(Value value) {
  if (value.is<Boolean>()) return Cell{cell_flag(value.as<Boolean>() == Boolean::True)};
  if (!value.is_number())
    throw Error{ErrorKind::Type, fmt::format("Expected a cell, got {} instead.", type_name(value.type()))};
  const Number number(value);
  if (!number.is_integer() && static_cast<double>(number.truncated()) != number.real()) {
    throw Error{ErrorKind::Type, fmt::format("Expected a cell, got the number {} instead.", number.real())};
  }
  return Cell{number.truncated()};
}

}  // namespace lw

// What the tools need to know about code that was written with statements and named variables.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/source.hpp"

namespace lw {

struct DebugInfo {
  struct Statement {
    std::uint32_t first_instruction;
    Span span;
  };

  struct Variable {
    std::string name;
    Span declaration;
    std::uint32_t position;  // Among the code's kept values, from the deepest.
    std::uint32_t first_instruction;
    std::uint32_t end_instruction;
    bool is_upvalue;
    bool is_from_outside;  // The function has captured it.
  };

  /// The one that starts at this instruction, or null.
  [[nodiscard]] const Statement* statement_at(std::uint32_t index) const {
    const auto found = std::partition_point(statements.begin(), statements.end(),
                                            [&](const Statement& each) { return each.first_instruction < index; });
    return found != statements.end() && found->first_instruction == index ? &*found : nullptr;
  }

  /// The first variable to take this position, or null.
  [[nodiscard]] const Variable* first_at(std::uint32_t position) const {
    const auto found = std::find_if(variables.begin(), variables.end(),
                                    [&](const Variable& each) { return each.position == position; });
    return found == variables.end() ? nullptr : &*found;
  }

  std::vector<Statement> statements;  // In the order of the code.
  std::vector<Variable> variables;    // Outermost first.
  bool gives_result = false;          // A function does. A quote and the top level do not.
};

}  // namespace lw

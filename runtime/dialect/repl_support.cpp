#include "runtime/dialect/repl_support.hpp"

#include <fmt/core.h>

namespace lw {

std::string ReplSupport::prompt(const PromptState& state) const {
  return fmt::format("{}:{}:{}{} ", dialect.info.name, state.line, state.stack_depth,
                     state.is_continuation ? '*' : '>');
}

}  // namespace lw

// Wrong usage of the command, as opposed to a fault in a program.
#pragma once

#include <string>

namespace lw {

struct UsageError {
  std::string message;
};

}  // namespace lw

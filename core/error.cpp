#include "core/error.hpp"

namespace lw {

std::string_view kind_name(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::Syntax: return "Syntax error";
    case ErrorKind::Reference: return "Reference error";
    case ErrorKind::Type: return "Type error";
    case ErrorKind::Value: return "Value error";
    case ErrorKind::Range: return "Range error";
    case ErrorKind::Import: return "Import error";
    case ErrorKind::Io: return "I/O error";
    case ErrorKind::Limit: return "Limit error";
    case ErrorKind::Interrupt: return "Interrupted";
    case ErrorKind::Unknown: break;
  }
  return "Unknown error";
}

}  // namespace lw

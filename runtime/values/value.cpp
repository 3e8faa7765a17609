#include "runtime/values/value.hpp"

namespace lw {

std::string_view type_name(Type type) {
  switch (type) {
    case Type::Null: return "null";
    case Type::Undefined: return "undefined";
    case Type::Boolean: return "boolean";
    case Type::Integer:
    case Type::Real:
    case Type::UnifiedNumber: return "number";
    case Type::String: return "string";
    case Type::Array: return "array";
    case Type::Object: return "object";
    case Type::Symbol: return "symbol";
    case Type::Function: return "quote";
    case Type::Definition: return "word";
    case Type::Fault: return "error";
    case Type::Handle: break;
  }
  return "handle";
}

}  // namespace lw

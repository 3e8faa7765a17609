// What running a word does, in the form that is quickest to act on.
#pragma once

#include "runtime/values/function.hpp"

namespace lw {

class Procedure;
class Scope;

struct Meaning {
  enum class Kind : std::uint8_t { Unknown, Constant, Instruction, Native, Procedure, Closure };

  static Meaning pushing(Value constant) { return {.kind = Kind::Constant, .value = constant}; }
  static Meaning calling(Function* function, Scope& caller);

  void trace(Tracer& tracer) const;

  Kind kind = Kind::Unknown;
  Op instruction = Op::Return;
  Value value = {};  // The constant, or else the function.
  NativeFunction native = nullptr;
  Procedure* procedure = nullptr;
};

}  // namespace lw

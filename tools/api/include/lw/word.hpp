// Words that are one instruction or a C++ function, and the stack that they work on.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>

#include "lw/error.hpp"

namespace lw::api {

// The instructions that take no operand and check their own inputs. `lw instructions` describes them.
// clang-format off
#define LW_API_OPS(OP)                                                                       \
  OP(PushNull) OP(Dup) OP(Drop) OP(Swap) OP(Over) OP(Nip) OP(Tuck) OP(Rot)                   \
  OP(Add) OP(Subtract) OP(Multiply) OP(Divide) OP(Modulo)                                    \
  OP(BitAnd) OP(BitOr) OP(BitXor) OP(ShiftLeft) OP(ShiftRight)                               \
  OP(Less) OP(Greater) OP(LessEqual) OP(GreaterEqual) OP(Equal) OP(NotEqual)                 \
  OP(Not) OP(And) OP(Or) OP(IsFalsy) OP(Call) OP(CallIf) OP(CallEither)
// clang-format on

enum class Op {
#define LW_API_ENUMERATOR(name) name,
  LW_API_OPS(LW_API_ENUMERATOR)
#undef LW_API_ENUMERATOR
};

/// The data stack. A pop throws an Error if the value is missing or has another type, and changes nothing then.
class Stack {
 public:
  struct State;
  explicit Stack(State& state) : state_(state) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() = default;

  [[nodiscard]] std::size_t depth() const;

  void push_integer(std::int64_t number);
  void push_real(double number);
  void push_boolean(bool flag);
  /// Bytes that are not UTF-8 become U+FFFD.
  void push_string(std::string_view text);

  /// Takes any number, and drops its fraction.
  std::int64_t pop_integer();
  /// Takes any number.
  double pop_real();
  bool pop_boolean();
  std::string pop_string();
  /// Takes any value, and gives it as it would be printed.
  std::string pop_as_text();

  /// Writes to the program's output. Unlike `std::cout`, this is something that an Engine can capture and the debugger
  /// can replay.
  void print(std::string_view text);

 private:
  State& state_;
};

struct Word {
  std::string name;
  std::string effect;  // As in "( x -- x x )". This and the next are for `lw words` and `lw help`.
  std::string doc;
  /// A function fails by throwing an Error or a `std::exception`.
  std::variant<Op, std::function<void(Stack&)>> body;
};

}  // namespace lw::api

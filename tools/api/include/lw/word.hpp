// Words that are one instruction or a C++ function, and the stack that they work on.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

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

struct Word;

/// The data stack. A pop throws an Error if the value is missing or has another type, and changes nothing then.
class Stack {
 public:
  enum class Type {
    Null,
    Undefined,
    Boolean,
    Integer,  // In a language with one kind of number, any whole one.
    Real,
    String,
    Symbol,
    List,  // Or array.
    Object,
    Function,  // Or quote, or class.
    Other,     // Such as a module or an element of a page. It can be held, pushed and printed.
  };

  /// Any value, which the collector leaves alone for as long as a copy of this exists. It starts as null. It may
  /// outlive its engine, but to give it to any other throws an Error.
  class Value {
   public:
    struct Held;

    [[nodiscard]] Type type() const;

   private:
    friend class Holder;
    std::shared_ptr<const Held> held_;
  };

  struct Property {
    std::string key;
    Value value;
  };

  struct State;
  explicit Stack(State& state) : state_(state) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() = default;

  [[nodiscard]] std::size_t depth() const;
  /// Of the top value, or of the one that lies this far below it.
  [[nodiscard]] Type type(std::size_t below_top = 0) const;
  [[nodiscard]] Value peek(std::size_t below_top = 0) const;

  void push(const Value& value);
  void push_null();
  void push_undefined();
  void push_integer(std::int64_t number);
  void push_real(double number);
  void push_boolean(bool flag);
  /// Bytes that are not UTF-8 become U+FFFD.
  void push_string(std::string_view text);
  void push_symbol(std::string_view name);
  void push_list(const std::vector<Value>& elements);
  /// Replaces this many values with a list of them, the deepest first.
  void gather_list(std::size_t count);
  void push_object(const std::vector<Property>& properties);
  void push_function(Word word);

  Value pop();
  /// Takes any number, and drops its fraction.
  std::int64_t pop_integer();
  /// Takes any number.
  double pop_real();
  bool pop_boolean();
  std::string pop_string();
  std::string pop_symbol();
  std::vector<Value> pop_list();
  /// Its own properties, in order.
  std::vector<Property> pop_object();
  Value pop_function();
  /// Takes any value, and gives it as the running language of forms prints it, or else as Plorth does.
  std::string pop_as_text();

  // A word cannot wait for a call, but it can have one follow it, once it has returned.
  /// The call leaves one result: null if the function gives none, and a list if it gives several.
  void then_call(const Value& function, const std::vector<Value>& arguments = {});
  /// The function works on the stack as the word has left it, as with Op::Call.
  void then_run(const Value& function);

  /// Writes to the program's output. Unlike `std::cout`, this is something that an Engine can capture and the debugger
  /// can replay.
  void print(std::string_view text);

 private:
  State& state_;
};

struct Word {
  std::string name;
  /// As in "( x -- x x )". In a language of forms its inputs are the word's parameters, unless it is not that plain, as
  /// "( xs... count -- x )" is not. This and the next are also for `lw words` and `lw help`.
  std::string effect;
  std::string doc;
  /// A function fails by throwing an Error or a `std::exception`.
  std::variant<Op, std::function<void(Stack&)>> body;
};

}  // namespace lw::api

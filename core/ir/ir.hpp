// The intermediate representation that every dialect compiles to.
#pragma once

#include <boost/variant2/variant.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "core/ir/op.hpp"
#include "core/ir/type.hpp"
#include "core/source.hpp"

namespace lw {

/// Something of the runtime's that an instruction refers to. The IR can only name it.
class Referent {
 public:
  Referent(const Referent&) = delete;
  Referent& operator=(const Referent&) = delete;

  [[nodiscard]] virtual std::string describe() const = 0;

 protected:
  Referent() = default;
  ~Referent() = default;
};

/// Where a jump leads. In finished IR it is the index of an instruction.
enum class Label : std::uint32_t {};

using Operand = boost::variant2::variant<boost::variant2::monostate, std::int64_t, double, Label, Referent*>;

/// What an error does with a kept value on its way out.
enum class OnError : std::uint8_t { Drop, PutBack, Run };

struct Instruction {
  Op op = Op::Return;
  Operand operand = {};
  std::int32_t immediate = 0;  // A slot, a count, a width or an address, as its OperandKind says.
  Span span = {};              // Empty inside a built-in word.
  Rule rule = Rule::Strict;

  /// If the code that this calls has to wait, this goes on at once instead of waiting too.
  bool detaches = false;

  [[nodiscard]] std::int64_t integer() const { return get<std::int64_t>(operand); }
  [[nodiscard]] double real() const { return get<double>(operand); }
  [[nodiscard]] Referent* referent() const { return get<Referent*>(operand); }
  [[nodiscard]] std::uint32_t target() const { return static_cast<std::uint32_t>(get<Label>(operand)); }
  [[nodiscard]] bool has_fallback_word() const {
    return info(op).takes_fallback_word() && holds_alternative<Referent*>(operand);
  }
  [[nodiscard]] int kept_change() const {
    if (info(op).keeps_count()) return immediate;
    return info(op).has_count() ? -immediate : info(op).kept_change;
  }
};

struct Ir {
  std::string name;
  std::vector<Instruction> instructions;
  std::vector<SourcePtr> sources;  // Keeps the spans valid.

  [[nodiscard]] bool has(Op op) const {
    return std::any_of(instructions.begin(), instructions.end(),
                       [op](const Instruction& each) { return each.op == op; });
  }
  [[nodiscard]] bool has_tail_call() const { return has(Op::TailApply) || has(Op::TailApplyList); }
  /// As the code of `map` or `while` does.
  [[nodiscard]] bool loops_over_quotes() const { return has(Op::Loop) && has(Op::CallKept); }
};

}  // namespace lw

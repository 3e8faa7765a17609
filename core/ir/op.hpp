// The instruction set, and what is known about each instruction.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lw {

enum class Op : std::uint8_t {
#define LW_OP(name, ...) name,
#include "core/ir/instructions.def"
};

enum class Family : std::uint8_t {
  Constant,
  Stack,
  Number,
  Logic,
  Jump,
  Call,
  Function,
  Lookup,
  Kept,
  Iteration,
  Collection,
  Register,
  Cell,
  Tiering
};

/// Which way an instruction goes where languages disagree.
enum class Rule : std::uint8_t {
  Strict,  // Numbers are integers and reals, and only a boolean is a condition.
  UnifiedNumbers,
  // With these any value is a condition. Each makes more of them falsy.
  FalseIsFalsy,
  NullIsFalsy,   // And undefined.
  EmptyIsFalsy,  // Zero, NaN and the empty string.
};

/// The rules that an instruction can carry, besides Strict.
enum class RuleKind : std::uint8_t { None, Numbers, Truth };

constexpr RuleKind kind_of(Rule rule) {
  if (rule == Rule::Strict) return RuleKind::None;
  return rule == Rule::UnifiedNumbers ? RuleKind::Numbers : RuleKind::Truth;
}

enum class OperandKind : std::uint8_t {
  None,
  Integer,
  Real,
  Object,
  Target,
  Slot,  // A position in the kept stack.
  SlotTarget,
  Depth,  // A position in the data stack, or among captured values.
  Count,  // How many kept values the instruction removes.
  CountObject,
  KeptCount,  // How many it adds.
  Inputs,  // How many more values it takes from the data stack. For Apply, perhaps also the binding that f came from.
  InputsObject,
  KeptInputs,
  CallSite,  // Nothing in the IR. The linker gives the instruction a call site, which knows its scope.
  SlotSite,
  Name,   // A symbol, which the linker turns into a call site.
  Width,  // Of a cell, in bits.
  WidthTarget,
  Memory,
  AddressObject,  // An address or an index, and an object.
  CallTarget,     // A count of captured values, and a procedure.
  Register,
  Type,
  Types,
  OnError,
  Word,  // A fallback word, written in C++. It finds the instruction's inputs on the stack.
  OptionalWord,
  HolderWord,  // The same, and the types of holder that the instruction is to take. With none it takes all that it can.
  Property,    // A key, an inline cache and a fallback word.
};

enum class Flow : std::uint8_t {
  Pure,    // Goes on to the next instruction, and changes nothing but the data stack.
  Effect,  // Goes on to the next instruction.
  Branch,  // Goes on, or jumps.
  Jump,
  Call,  // Runs other code, which may do anything, and then goes on.
  Stop,
};

/// One side of a stack effect such as "( x y -- y )".
class EffectNames {
 public:
  constexpr explicit EffectNames(std::string_view text) {
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
      for (end = begin; end < text.size() && text[end] != ' ';) ++end;
      if (end > begin) names_.at(count_++) = text.substr(begin, end - begin);
    }
  }
  [[nodiscard]] constexpr int count() const { return static_cast<int>(count_); }
  [[nodiscard]] constexpr std::string_view from_top(int depth) const {
    return names_.at(count_ - 1 - static_cast<std::size_t>(depth));
  }

 private:
  std::array<std::string_view, 4> names_;
  std::size_t count_ = 0;
};

struct OpInfo {
  std::string_view name;
  std::string_view family_name;
  Family family;
  OperandKind operand;
  RuleKind rule;
  Flow flow;
  int kept_change;
  std::string_view effect;
  std::string_view doc;

  [[nodiscard]] constexpr EffectNames inputs() const { return EffectNames(effect.substr(1, effect.find("--") - 1)); }
  [[nodiscard]] constexpr EffectNames outputs() const {
    const std::size_t begin = effect.find("--") + 2;
    return EffectNames(effect.substr(begin, effect.size() - 1 - begin));
  }
  [[nodiscard]] constexpr bool has_target() const {
    return operand == OperandKind::Target || operand == OperandKind::SlotTarget || operand == OperandKind::WidthTarget;
  }
  [[nodiscard]] constexpr bool has_slot() const {
    return operand == OperandKind::Slot || operand == OperandKind::SlotTarget || operand == OperandKind::SlotSite;
  }
  [[nodiscard]] constexpr bool has_count() const {
    return operand == OperandKind::Count || operand == OperandKind::CountObject;
  }
  [[nodiscard]] constexpr bool keeps_count() const {
    return operand == OperandKind::KeptCount || operand == OperandKind::KeptInputs;
  }
  [[nodiscard]] constexpr bool counts_inputs() const {
    return operand == OperandKind::Inputs || operand == OperandKind::InputsObject || operand == OperandKind::KeptInputs;
  }
  [[nodiscard]] constexpr bool has_width() const {
    return operand == OperandKind::Width || operand == OperandKind::WidthTarget;
  }
  [[nodiscard]] constexpr bool has_site() const {
    return operand == OperandKind::CallSite || operand == OperandKind::SlotSite || operand == OperandKind::Name;
  }
  [[nodiscard]] constexpr bool takes_fallback_word() const {
    return operand == OperandKind::Word || operand == OperandKind::OptionalWord || operand == OperandKind::HolderWord;
  }
  [[nodiscard]] constexpr bool goes_on() const { return flow != Flow::Jump && flow != Flow::Stop; }
};

inline constexpr OpInfo op_infos[] = {
#define LW_OP(name, family, operand, rule, flow, kept, effect, doc) \
  {#name, #family, Family::family, OperandKind::operand, RuleKind::rule, Flow::flow, kept, effect, doc},
#include "core/ir/instructions.def"
};
constexpr std::size_t op_count = std::size(op_infos);

constexpr const OpInfo& info(Op op) { return op_infos[static_cast<std::size_t>(op)]; }

/// The immediate of an Add whose fallback word joins strings.
constexpr std::int32_t joins_strings = 1;

constexpr bool is_tail_call(Op op) { return op == Op::TailApply || op == Op::TailApplyList; }

}  // namespace lw

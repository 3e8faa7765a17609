// The superinstructions, as a table.
#pragma once

#include <initializer_list>
#include <span>

#include "core/ir/op.hpp"

namespace lw {

class Superinstruction {
 public:
  static constexpr std::size_t max_length = 4;

  constexpr Superinstruction(Rule for_numbers, std::initializer_list<Op> run) : number_rule(for_numbers) {
    for (const Op op : run) ops_.at(length_++) = op;
  }
  [[nodiscard]] constexpr std::span<const Op> ops() const { return {ops_.data(), length_}; }

  /// Its handler is compiled for this one, so each instruction of the run that has a rule for numbers must carry it.
  Rule number_rule;

 private:
  std::array<Op, max_length> ops_{};
  std::size_t length_ = 0;
};

/// Lets a list of superinstructions name instructions without `Op::`.
namespace op_names {
#define LW_OP(name, ...) constexpr Op name = Op::name;
#include "core/ir/instructions.def"
}  // namespace op_names

/// In the order of superinstructions.def, which is also that of the loop's handlers.
std::span<const Superinstruction> superinstructions();

}  // namespace lw

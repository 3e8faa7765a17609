#include "core/ir/superinstruction.hpp"

namespace lw {
namespace op_names {

constexpr Superinstruction all_superinstructions[] = {
#define LW_SUPERINSTRUCTION(rule, ...) {Rule::rule, {__VA_ARGS__}},
#include "core/ir/superinstructions.def"
};

}  // namespace op_names

std::span<const Superinstruction> superinstructions() { return op_names::all_superinstructions; }

}  // namespace lw

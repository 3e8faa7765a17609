#include "core/ir/fusion.hpp"

namespace lw {
namespace op_names {

constexpr Fusion all_fusions[] = {
#define LW_FUSE(...) {__VA_ARGS__},
#include "core/ir/fusions.def"
};

}  // namespace op_names

std::span<const Fusion> fusions() { return op_names::all_fusions; }

}  // namespace lw

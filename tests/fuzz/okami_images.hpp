// Under the sanitizers, reading okami's prelude takes many times as long as a fuzzer's input does.
#pragma once

#include "runtime/dialect/info.hpp"

namespace lw::fuzz {

/// The built-in dialects, of which okami and PropulsionScript start from an image. A runtime must have the limits on
/// calls and memory of `fuzz::limits`, and no arguments or environment.
std::span<const DialectInfo> dialects_with_images();

}  // namespace lw::fuzz

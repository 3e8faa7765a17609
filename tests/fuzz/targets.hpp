// What the fuzzers run. Any input may give an Error. A crash, a sanitizer's report or any other exception is a fault.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "core/limits.hpp"

namespace lw::fuzz {

constexpr Limits limits{.call_depth = 300, .memory_bytes = 16 << 20, .steps = 20'000};

using Target = std::function<void(const std::string& input)>;

/// By name: `read-DIALECT`, `run-DIALECT`, `run-page`, `selector`, `cases`, `read-language` and `run-language`.
/// Lox counts as a dialect.
std::map<std::string, Target> targets();

}  // namespace lw::fuzz

// The value of a string that is written in a program.
#pragma once

#include "runtime/runtime.hpp"

namespace lw {

/// Keys are short, and equal keys that are one String compare quickest.
inline String* string_literal(Runtime& runtime, std::string_view text) {
  constexpr std::size_t longest_shared = 40;
  return text.size() <= longest_shared ? runtime.symbol(text)->name() : runtime.string(text);
}

}  // namespace lw

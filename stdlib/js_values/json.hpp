// JSON to and from mutable arrays and objects.
#pragma once

#include "runtime/runtime.hpp"

namespace lw::js {

/// Throws a Syntax error whose message starts with `what`.
Value parse_json(Runtime& runtime, std::string_view text, std::string_view what);
/// Nothing for a value that JSON cannot hold, such as undefined. A cycle is an error.
std::optional<std::string> json_text(Heap& heap, Value value, std::string_view indent = "");
/// The same, with only these keys of each object, in this order.
std::optional<std::string> json_text(Heap& heap, Value value, std::string_view indent,
                                     const std::vector<String*>& keys);

// The same, for a language with integers: those of 64 bits keep all their digits. Quoted text is written as a string.
Value parse_exact_json(Runtime& runtime, std::string_view text, std::string_view what);
std::optional<std::string> exact_json_text(Heap& heap, Value value);

}  // namespace lw::js

// JavaScript's conversions and operators, which oh and PJS share.
//
// Their numbers are unified, but integers and reals from other dialects are numbers too.
#pragma once

#include "runtime/runtime.hpp"
#include "runtime/values/sameness.hpp"
#include "runtime/values/truth.hpp"
#include "stdlib/js_values/numerals.hpp"

namespace lw::js {

constexpr Rule number_rule = Rule::UnifiedNumbers;
constexpr Rule truth_rule = Rule::EmptyIsFalsy;

using lw::StringUnit;

/// These take data of any depth, and cycles.
std::string to_text(Heap& heap, Value value);
String* to_string(Runtime& runtime, Value value);
double to_number(Heap& heap, Value value);
/// The texts of the items, with null, undefined and a cycle as empty.
std::string join_items(Heap& heap, Array& array, std::string_view separator);

/// Joins texts, unless each side is a number, a boolean, null or undefined.
Value add(Runtime& runtime, Value a, Value b);
/// Compares texts if neither side is a number, a boolean, null or undefined, and numbers otherwise.
std::partial_ordering compare(Heap& heap, Value a, Value b, StringUnit unit);

/// A function that pushes a string, and converts to that string.
Function* make_quoted_text(Heap& heap, Code* just_return, String* text);
/// Null for any other value.
String* quoted_text(Value value);
/// Any function but quoted text.
inline bool is_callback(Value value) { return value.is<Function*>() && quoted_text(value) == nullptr; }

}  // namespace lw::js

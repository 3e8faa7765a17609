// The methods of strings. They count in UTF-16 units.
#include "core/text/ascii_case.hpp"
#include "runtime/values/string_search.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/numerals.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"
#include "stdlib/unicode.hpp"

namespace lw::js {
namespace {

std::string_view self(const MethodCall& call) { return call.receiver.as<String*>()->view(); }
Units units_of(const MethodCall& call) { return {call.task, *call.receiver.as<String*>()}; }

Value at(const MethodCall& call) {
  const Units units = units_of(call);
  const std::optional<std::size_t> index = call.element(0, units.size());
  return index ? Value(units.slice(*index, *index + 1)) : Undefined{};
}

std::optional<std::size_t> index_from_start(const MethodCall& call, const Units& units) {
  return call.whole(0) < 0 ? std::nullopt : call.element(0, units.size());
}

Value char_at(const MethodCall& call) {
  const Units units = units_of(call);
  const std::optional<std::size_t> index = index_from_start(call, units);
  return index ? units.slice(*index, *index + 1) : call.runtime().string("");
}

Value char_code_at(const MethodCall& call) {
  const Units units = units_of(call);
  const std::optional<std::size_t> index = index_from_start(call, units);
  return index ? number_value(units.at(*index)) : UnifiedNumber{not_a_number};
}

Value code_point_at(const MethodCall& call) {
  const Units units = units_of(call);
  const std::optional<std::size_t> index = index_from_start(call, units);
  return index ? number_value(units.code_point_at(*index)) : Undefined{};
}

Value slice(const MethodCall& call) {
  const Units units = units_of(call);
  return units.slice(call.position(0, units.size()), call.position(1, units.size(), units.size()));
}

Value substring(const MethodCall& call) {
  const Units units = units_of(call);
  const std::size_t one = call.clamped(0, units.size());
  const std::size_t other = call.clamped(1, units.size(), units.size());
  return units.slice(std::min(one, other), std::max(one, other));
}

Value substr(const MethodCall& call) {
  const Units units = units_of(call);
  const std::size_t start = call.position(0, units.size());
  const std::size_t rest = units.size() - start;
  return units.slice(start, start + call.clamped(1, rest, rest));
}

Value index_value(std::optional<std::size_t> index) { return index ? number_value(*index) : UnifiedNumber{-1}; }

LW_INLINE std::optional<std::size_t> first_match(const MethodCall& call) {
  const Units units = units_of(call);
  return units.find(call.text(0), call.clamped(1, units.size()));
}

Value includes(const MethodCall& call) { return first_match(call).has_value(); }
Value index_of(const MethodCall& call) { return index_value(first_match(call)); }

Value last_index_of(const MethodCall& call) {
  const Units units = units_of(call);
  const std::size_t latest = std::isnan(call.number(1)) ? units.size() : call.clamped(1, units.size());
  return index_value(units.find_last(call.text(0), latest));
}

Value starts_with(const MethodCall& call) {
  const Units units = units_of(call);
  return units.has_at(call.clamped(1, units.size()), call.text(0));
}

Value ends_with(const MethodCall& call) {
  const Units units = units_of(call);
  const std::string_view pattern = call.text(0);
  const std::size_t length = count_units(pattern);
  const std::size_t end = call.clamped(1, units.size(), units.size());
  return length <= end && units.has_at(end - length, pattern);
}

Value concat(const MethodCall& call) {
  auto* result = call.receiver.as<String*>();
  for (std::size_t index = 0; index < call.arguments.size(); ++index)
    result = concatenate(call.runtime(), *result, call.string(index));
  return result;
}

String* repeated(Runtime& runtime, std::string_view text, double count) {
  const double bytes = text.empty() ? 0 : std::min(static_cast<double>(text.size()) * count, 0x1p62);
  runtime.heap.check_room(static_cast<std::uint64_t>(bytes));
  const auto size = static_cast<std::size_t>(bytes);
  std::string result;
  result.reserve(size);
  while (result.size() < size) result += text;
  return make_string(runtime, result);
}

Value repeat(const MethodCall& call) {
  const double count = call.whole(0);
  if (count < 0 || std::isinf(count)) call.refuse(ErrorKind::Range, "a finite count from 0 up");
  return repeated(call.runtime(), self(call), count);
}

String& padding(const MethodCall& call) {
  const double missing = call.whole(0) - static_cast<double>(units_of(call).size());
  const std::string_view filler = call.has(1) ? call.text(1) : " ";
  if (missing <= 0 || filler.empty()) return *call.runtime().string("");
  String* enough = repeated(call.runtime(), filler, std::ceil(missing / static_cast<double>(count_units(filler))));
  return *Units(call.task, *enough).slice(0, static_cast<std::size_t>(missing));
}

Value pad_start(const MethodCall& call) {
  return concatenate(call.runtime(), padding(call), *call.receiver.as<String*>());
}

Value pad_end(const MethodCall& call) {
  return concatenate(call.runtime(), *call.receiver.as<String*>(), padding(call));
}

/// Appends what `$` and this character stand for in a replacement, and tells whether they stand for anything.
bool append_substitution(std::string& text, char code, const Units& units, std::size_t start, std::size_t end) {
  switch (code) {
    case '$': text += '$'; return true;
    case '&': units.append_slice(text, start, end); return true;
    case '`': units.append_slice(text, 0, start); return true;
    case '\'': units.append_slice(text, end, units.size()); return true;
    default: return false;
  }
}

Value replace_matches(const MethodCall& call, bool replaces_all) {
  if (is_callback(call[1])) call.refuse_callback("pass the new text, in which $& stands for the match");
  const Units units = units_of(call);
  const std::string_view pattern = call.text(0);
  const std::string_view replacement = call.text(1);
  const std::size_t length = count_units(pattern);
  std::string result;
  std::size_t copied = 0;
  for (std::optional<std::size_t> start = units.find(pattern, 0); start;) {
    units.append_slice(result, copied, *start);
    copied = *start + length;
    for (std::size_t i = 0; i < replacement.size(); ++i) {
      const bool is_marked = replacement[i] == '$' && i + 1 < replacement.size();
      if (is_marked && append_substitution(result, replacement[i + 1], units, *start, copied)) {
        ++i;
      } else {
        result += replacement[i];
      }
      call.heap().check_room(result.size());
    }
    if (!replaces_all || *start == units.size()) break;
    start = units.find(pattern, pattern.empty() ? copied + 1 : copied);
  }
  units.append_slice(result, copied, units.size());
  return make_string(call.runtime(), result);
}

std::vector<Value> split_into_units(Heap& heap, const Units& units) {
  heap.check_room(std::uint64_t{units.size()} * sizeof(Value));
  std::vector<Value> parts(units.size());
  for (std::size_t index = 0; index < parts.size(); ++index) parts[index] = units.slice(index, index + 1);
  return parts;
}

std::vector<Value> split_at(Heap& heap, const Units& units, std::string_view separator) {
  if (separator.empty()) return split_into_units(heap, units);
  const std::size_t length = count_units(separator);
  std::vector<Value> parts;
  std::size_t start = 0;
  while (const std::optional<std::size_t> end = units.find(separator, start)) {
    heap.check_room(parts.size() * sizeof(Value));
    parts.emplace_back(units.slice(start, *end));
    start = *end + length;
  }
  parts.emplace_back(units.slice(start, units.size()));
  return parts;
}

Value split(const MethodCall& call) {
  std::vector<Value> parts =
      call.has(0) ? split_at(call.heap(), units_of(call), call.text(0)) : std::vector{call.receiver};
  if (call.has(1) && call.bits(1) < parts.size()) parts.resize(call.bits(1));
  return make_array(call.heap(), parts);
}

Value change_case(const MethodCall& call, char (*change_ascii)(char), std::string (*change)(std::string_view)) {
  // ASCII needs no tables, which in a browser are JavaScript's, and slow to reach.
  if (!call.receiver.as<String*>()->is_ascii()) return call.runtime().string(change(self(call)));
  std::string text(self(call));
  std::transform(text.begin(), text.end(), text.begin(), change_ascii);
  return call.runtime().string(text);
}

Value to_lower_case(const MethodCall& call) { return change_case(call, ascii_lower, unicode::full_lower_case); }
Value to_upper_case(const MethodCall& call) { return change_case(call, ascii_upper, unicode::full_upper_case); }

template <TrimmedEnds Ends>
Value trimmed(const MethodCall& call) {
  return trim(call.heap(), *call.receiver.as<String*>(), Ends, is_space);
}

constexpr auto methods_of_strings = std::to_array<Method>({
    {"at", at, 1},
    {"charAt", char_at, 1},
    {"charCodeAt", char_code_at, 1},
    {"codePointAt", code_point_at, 1},
    {"concat", concat},
    {"endsWith", ends_with, 2},
    {"includes", includes, 2},
    {"indexOf", index_of, 2},
    {"lastIndexOf", last_index_of, 2},
    {"padEnd", pad_end, 2},
    {"padStart", pad_start, 2},
    {"repeat", repeat, 1},
    {"replace", [](const MethodCall& call) { return replace_matches(call, false); }, 2},
    {"replaceAll", [](const MethodCall& call) { return replace_matches(call, true); }, 2},
    {"slice", slice, 2},
    {"split", split, 2},
    {"startsWith", starts_with, 2},
    {"substr", substr, 2},
    {"substring", substring, 2},
    {"toLowerCase", to_lower_case, 0},
    {"toUpperCase", to_upper_case, 0},
    {"toString", [](const MethodCall& call) { return call.receiver; }, 0},
    {"trim", trimmed<TrimmedEnds::Both>, 0},
    {"trimEnd", trimmed<TrimmedEnds::End>, 0},
    {"trimStart", trimmed<TrimmedEnds::Start>, 0},
});

}  // namespace

Methods string_methods() { return methods_of_strings; }

}  // namespace lw::js

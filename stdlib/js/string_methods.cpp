// The methods of strings. They search in bytes, and count in UTF-16 units.
#include "core/text/ascii_case.hpp"
#include "core/text/utf8.hpp"
#include "stdlib/js/method_call.hpp"
#include "stdlib/js/numerals.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/js/text.hpp"
#include "stdlib/unicode.hpp"

namespace lw::js {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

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
  return index ? number_value(units.at(*index)) : Float{not_a_number};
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

/// The byte offset that the second argument of a search stands for.
std::size_t search_offset(const MethodCall& call, std::size_t if_missing) {
  if (!call.has(1)) return if_missing;
  const Units units = units_of(call);
  return units.offset_of(call.clamped(1, units.size()));
}

Value found_index(const MethodCall& call, std::size_t offset) {
  return offset == nowhere ? Float{-1} : number_value(units_of(call).index_of(offset));
}

Value includes(const MethodCall& call) { return self(call).find(call.text(0), search_offset(call, 0)) != nowhere; }

Value index_of(const MethodCall& call) {
  return found_index(call, self(call).find(call.text(0), search_offset(call, 0)));
}

Value last_index_of(const MethodCall& call) {
  const std::size_t latest = std::isnan(call.number(1)) ? nowhere : search_offset(call, nowhere);
  return found_index(call, self(call).rfind(call.text(0), latest));
}

Value starts_with(const MethodCall& call) {
  return self(call).substr(search_offset(call, 0)).starts_with(call.text(0));
}

Value ends_with(const MethodCall& call) {
  return self(call).substr(0, search_offset(call, nowhere)).ends_with(call.text(0));
}

Value concat(const MethodCall& call) {
  auto* result = call.receiver.as<String*>();
  for (const Value& part : call.arguments)
    result = concatenate(call.runtime(), *result, *to_string(call.runtime(), part));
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

/// What `$` and this character stand for in a replacement, given where the match starts and ends.
std::optional<std::string_view> substitution(char code, std::string_view text, std::size_t start, std::size_t end) {
  switch (code) {
    case '$': return "$";
    case '&': return text.substr(start, end - start);
    case '`': return text.substr(0, start);
    case '\'': return text.substr(end);
    default: return std::nullopt;
  }
}

Value replace_matches(const MethodCall& call, bool replaces_all) {
  const std::string_view text = self(call);
  const std::string_view pattern = call.text(0);
  const std::string_view replacement = call.text(1);
  std::string result;
  std::size_t copied = 0;
  for (std::size_t start = text.find(pattern); start != nowhere;) {
    result += text.substr(copied, start - copied);
    copied = start + pattern.size();
    for (std::size_t i = 0; i < replacement.size(); ++i) {
      const bool is_marked = replacement[i] == '$' && i + 1 < replacement.size();
      const auto special = is_marked ? substitution(replacement[i + 1], text, start, copied) : std::nullopt;
      result += special.value_or(replacement.substr(i, 1));
      if (special) ++i;
      call.heap().check_room(result.size());
    }
    if (!replaces_all || start == text.size()) break;
    start = pattern.empty() ? utf8::advance(text, start, 1) : text.find(pattern, copied);
  }
  return make_string(call.runtime(), result.append(text.substr(copied)));
}

void split_into_units(Task& task, std::string_view text, std::vector<Value>& parts) {
  Runtime& runtime = task.runtime;
  runtime.heap.check_room(std::uint64_t{text.size()} * sizeof(Value));
  utf8::for_each(text, [&](char32_t code_point) {
    String* character = runtime.string(utf8::encode(code_point));
    const Units units(task, *character);
    if (units.size() == 1) {
      parts.emplace_back(character);
    } else {
      parts.insert(parts.end(), {units.slice(0, 1), units.slice(1, 2)});
    }
  });
}

void split_at(Runtime& runtime, std::string_view text, std::string_view separator, std::vector<Value>& parts) {
  for (std::size_t end = text.find(separator); end != nowhere; end = text.find(separator)) {
    runtime.heap.check_room(parts.size() * sizeof(Value));
    parts.emplace_back(runtime.string(text.substr(0, end)));
    text.remove_prefix(end + separator.size());
  }
  parts.emplace_back(runtime.string(text));
}

Value split(const MethodCall& call) {
  std::vector<Value> parts;
  if (!call.has(0)) {
    parts.push_back(call.receiver);
  } else if (const std::string_view separator = call.text(0); separator.empty()) {
    split_into_units(call.task, self(call), parts);
  } else {
    split_at(call.runtime(), self(call), separator, parts);
  }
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

constexpr auto methods = std::to_array<Method>({
    {"at", at},
    {"charAt", char_at},
    {"charCodeAt", char_code_at},
    {"codePointAt", code_point_at},
    {"concat", concat},
    {"endsWith", ends_with},
    {"includes", includes},
    {"indexOf", index_of},
    {"lastIndexOf", last_index_of},
    {"padEnd", pad_end},
    {"padStart", pad_start},
    {"repeat", repeat},
    {"replace", [](const MethodCall& call) { return replace_matches(call, false); }},
    {"replaceAll", [](const MethodCall& call) { return replace_matches(call, true); }},
    {"slice", slice},
    {"split", split},
    {"startsWith", starts_with},
    {"substring", substring},
    {"toLowerCase", to_lower_case},
    {"toUpperCase", to_upper_case},
    {"toString", [](const MethodCall& call) { return call.receiver; }},
    {"trim", [](const MethodCall& call) -> Value { return call.runtime().string(trim_end(trim_start(self(call)))); }},
    {"trimEnd", [](const MethodCall& call) -> Value { return call.runtime().string(trim_end(self(call))); }},
    {"trimStart", [](const MethodCall& call) -> Value { return call.runtime().string(trim_start(self(call))); }},
});

}  // namespace

Methods string_methods() { return methods; }

}  // namespace lw::js

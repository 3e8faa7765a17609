#include "stdlib/js_values/coercions.hpp"

#include <unordered_set>

#include "runtime/code/code.hpp"
#include "runtime/events/promise.hpp"
#include "runtime/values/fault.hpp"
#include "stdlib/js_values/numerals.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

bool acts_as_text(Value value) { return value.type() >= Type::String; }

double as_double(Value number) {
  return number.is<UnifiedNumber>() ? number.as<UnifiedNumber>().value : Number(number).real();
}

std::string text_of_non_array(Value value) {
  if (const String* string = value.is<String*>() ? value.as<String*>() : quoted_text(value)) {
    return std::string(string->view());
  }
  if (value.is_number()) return number_text(as_double(value));
  switch (value.type()) {
    case Type::Null: return "null";
    case Type::Undefined: return "undefined";
    case Type::Boolean: return is_truthy(value) ? "true" : "false";
    case Type::Symbol: return std::string(value.as<Symbol*>()->view());
    case Type::Fault: return value.as<Fault*>()->error.message;
    default: return Promise::from(value) != nullptr ? "[object Promise]" : "[object Object]";
  }
}

}  // namespace

std::string join_items(Heap& heap, Array& array, std::string_view separator) {
  struct Open {
    Array* array;
    std::size_t written = 0;
  };
  std::vector<Open> open{{&array}};
  std::unordered_set<Array*> enclosing{&array};
  std::string text;
  while (!open.empty()) {
    Open& innermost = open.back();
    if (innermost.written == innermost.array->size()) {
      enclosing.erase(innermost.array);
      open.pop_back();
      continue;
    }
    if (innermost.written > 0) text += open.size() == 1 ? separator : ",";
    const Value item = innermost.array->elements.at(heap, innermost.written++);
    if (const auto* string = item.get_if<String>()) {
      text += string->view();
    } else if (auto* inner = item.get_if<Array>()) {
      if (enclosing.insert(inner).second) open.push_back({inner});
    } else if (!item.is<Null>() && !item.is<Undefined>()) {
      text += text_of_non_array(item);
    }
    heap.check_room(text.size());
  }
  return text;
}

std::string to_text(Heap& heap, Value value) {
  return value.is<Array*>() ? join_items(heap, *value.as<Array*>(), ",") : text_of_non_array(value);
}

String* to_string(Runtime& runtime, Value value) {
  if (value.is<String*>()) return value.as<String*>();
  if (value.is<UnifiedNumber>()) {
    const Number number(value);
    if (number.is_integer() && is_exact_as_double(number.truncated())) return runtime.numeral(number.truncated());
  }
  String* quoted = quoted_text(value);
  return quoted != nullptr ? quoted : runtime.string(to_text(runtime.heap, value));
}

double to_number(Heap& heap, Value value) {
  if (value.is_number()) return as_double(value);
  if (value.is<String*>()) return parse_number(value.as<String*>()->view());
  if (acts_as_text(value)) return parse_number(to_text(heap, value));
  if (value.is<Undefined>()) return not_a_number;
  return is_truthy(value) ? 1 : 0;
}

Value add(Runtime& runtime, Value a, Value b) {
  if (acts_as_text(a) || acts_as_text(b)) return concatenate(runtime, *to_string(runtime, a), *to_string(runtime, b));
  return UnifiedNumber{to_number(runtime.heap, a) + to_number(runtime.heap, b)};
}

std::partial_ordering compare(Heap& heap, Value a, Value b, StringUnit unit) {
  if (a.is<String*>() && b.is<String*>()) return compare_texts(*a.as<String*>(), *b.as<String*>(), unit);
  if (acts_as_text(a) && acts_as_text(b)) return compare_texts(to_text(heap, a), to_text(heap, b), unit);
  return to_number(heap, a) <=> to_number(heap, b);
}

Function* make_quoted_text(Heap& heap, Code* just_return, String* text) {
  return Function::make_closure(heap, just_return, {text});
}

String* quoted_text(Value value) {
  const auto* function = value.get_if<Function>();
  if (function == nullptr || function->captured().size() != 1 || function->code->ir.name != "quoted text")
    return nullptr;
  return function->captured().front().get_if<String>();
}

}  // namespace lw::js

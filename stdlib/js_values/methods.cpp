#include "stdlib/js_values/methods.hpp"

#include <fmt/core.h>

#include "runtime/events/promise.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/missing_members.hpp"
#include "stdlib/js_values/numerals.hpp"

namespace lw::js {
namespace {

Value plain_text(const MethodCall& call) { return to_string(call.runtime(), call.receiver); }

Value format_number(const MethodCall& call, std::string (*format)(double, int), int least, int most) {
  const double argument = call.whole(0);
  if (argument < least || argument > most) {
    call.refuse(ErrorKind::Range, fmt::format("an argument from {} to {}", least, most));
  }
  return call.runtime().string(format(to_number(call.heap(), call.receiver), static_cast<int>(argument)));
}

Value to_fixed(const MethodCall& call) { return format_number(call, fixed_text, 0, 100); }

Value to_precision(const MethodCall& call) {
  const bool has_digits = std::isfinite(to_number(call.heap(), call.receiver));
  return call.has(0) && has_digits ? format_number(call, precision_text, 1, 100) : plain_text(call);
}

Value to_radix(const MethodCall& call) {
  return call.has(0) ? format_number(call, radix_text, 2, 36) : plain_text(call);
}

Value has_own_property(const MethodCall& call) { return call.receiver.as<Object*>()->has_own(call.string(0)); }

constexpr auto boolean_methods = std::to_array<Method>({{"toString", plain_text, 0}});
constexpr auto number_methods =
    std::to_array<Method>({{"toString", to_radix, 1}, {"toFixed", to_fixed, 1}, {"toPrecision", to_precision, 1}});
constexpr auto object_methods =
    std::to_array<Method>({{"hasOwnProperty", has_own_property, 1}, {"toString", plain_text, 0}});

Methods methods_of(Value receiver) {
  if (receiver.is<Array*>()) return array_methods();
  if (receiver.is<String*>()) return string_methods();
  if (receiver.is_number()) return number_methods;
  if (receiver.is<Boolean>()) return boolean_methods;
  if (receiver.is<Object*>()) return object_methods;
  return Promise::from(receiver) != nullptr ? promise_methods() : Methods();
}

}  // namespace

std::optional<Value> call_method(Task& task, Value receiver, std::string_view name, std::span<const Value> arguments) {
  if (HostObject* host = host_object(receiver)) return host->call(task, name, arguments);
  if (String* text = quoted_text(receiver)) receiver = text;
  const MethodCall call{task, receiver, name, arguments};
  const std::optional<Value> result = dispatch(methods_of(receiver), call);
  if (!result) explain_missing_method(call);
  return result;
}

}  // namespace lw::js

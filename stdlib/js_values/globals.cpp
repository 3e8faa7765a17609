#include "stdlib/js_values/globals.hpp"

#include <numbers>

#include "core/text/utf8.hpp"
#include "runtime/events/event_loop.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/js_values/namespace.hpp"
#include "stdlib/js_values/numerals.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

/// It reads the event loop's clock, so that virtual time passes for it too.
class Date final : public Namespace {
 public:
  explicit Date(Runtime& runtime)
      : Namespace(runtime, "Date", functions),
        origin_(std::floor(runtime.host.milliseconds() - runtime.events().now())) {}

 private:
  static Value now(const MethodCall& call) {
    const Date& date = *static_cast<Date*>(call.receiver.as<Handle*>());
    return UnifiedNumber{date.origin_ + std::floor(call.runtime().events().now())};
  }
  static constexpr std::array<Method, 1> functions{{{"now", now, 0}}};

  double origin_;
};

Job* job_for_callback(const MethodCall& call) {
  auto* callback = call[0].get_if<Function>();
  if (callback == nullptr) call.refuse(ErrorKind::Type, "a function");
  return make_call_job(call.heap(), as_callback(call.task, callback), call.task.scope());
}

Value start_timer(const MethodCall& call, bool repeats) {
  Job* job = job_for_callback(call);
  if (call.arguments.size() > 2)
    call.refuse(ErrorKind::Type, "just a function and a delay", "the function gets no arguments: bind what it needs");
  // As in Node.js, a delay too long for 32 bits counts as the shortest, so Infinity does not wait for ever.
  const double given = call.number(1);
  const double delay = given >= 1 && given <= std::numeric_limits<std::int32_t>::max() ? given : 1;
  return UnifiedNumber{static_cast<double>(call.runtime().events().set_timer(delay, job, repeats))};
}

Value request_frame(const MethodCall& call) {
  return UnifiedNumber{static_cast<double>(call.runtime().events().set_frame_timer(job_for_callback(call)))};
}

Value cancel_timer(const MethodCall& call) {
  call.runtime().events().cancel_timer(call.bits(0));
  return Undefined{};
}

Value parse_int(const MethodCall& call) {
  return UnifiedNumber{parse_leading_integer(call.text(0), static_cast<int>(call.bits(1)))};
}

Value convert_to_string(const MethodCall& call) {
  return call.arguments.empty() ? call.runtime().string("") : to_string(call.runtime(), call[0]);
}

Value is_integer(const MethodCall& call) {
  return call[0].is_number() && std::isfinite(call.number(0)) && call.whole(0) == call.number(0);
}

Value from_char_code(const MethodCall& call) {
  std::string text;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) utf8::append(text, call.bits(index) & 0xFFFFU);
  return make_string(call.runtime(), text);
}

Value convert_to_number(const MethodCall& call) {
  return UnifiedNumber{call.arguments.empty() ? 0 : to_number(call.heap(), call[0])};
}

constexpr auto window_methods = std::to_array<Method>({
    {"parseInt", parse_int, 2},
    {"parseFloat", [](const MethodCall& call) -> Value { return UnifiedNumber{parse_leading_float(call.text(0))}; }, 1},
    {"isNaN", [](const MethodCall& call) -> Value { return std::isnan(to_number(call.heap(), call[0])); }, 1},
    {"String", convert_to_string, 1},
    {"Number", convert_to_number, 1},
    {"setTimeout", [](const MethodCall& call) { return start_timer(call, false); }},
    {"setInterval", [](const MethodCall& call) { return start_timer(call, true); }},
    {"requestAnimationFrame", request_frame, 1},
    {"clearTimeout", cancel_timer, 1},
    {"clearInterval", cancel_timer, 1},
    {"cancelAnimationFrame", cancel_timer, 1},
});

constexpr auto number_functions = std::to_array<Method>({{"isInteger", is_integer, 1}});
constexpr auto string_functions = std::to_array<Method>({{"fromCharCode", from_char_code}});

constexpr auto search_parameter_methods = std::to_array<Method>({
    {"get", [](const MethodCall& /*call*/) -> Value { return Null{}; }, 0},
    {"has", [](const MethodCall& /*call*/) -> Value { return false; }, 0},
});

Namespace* make_math(Runtime& runtime) {
  auto* math = runtime.heap.make<Namespace>(runtime, "Math", math_functions());
  math->define("E", UnifiedNumber{std::numbers::e});
  math->define("LN10", UnifiedNumber{std::numbers::ln10});
  math->define("LN2", UnifiedNumber{std::numbers::ln2});
  math->define("LOG10E", UnifiedNumber{std::numbers::log10e});
  math->define("LOG2E", UnifiedNumber{std::numbers::log2e});
  math->define("PI", UnifiedNumber{std::numbers::pi});
  math->define("SQRT1_2", UnifiedNumber{std::numbers::sqrt2 / 2});
  math->define("SQRT2", UnifiedNumber{std::numbers::sqrt2});
  return math;
}

}  // namespace

Namespace* make_window(Runtime& runtime, HostObject* console) {
  auto* window = runtime.heap.make<Namespace>(runtime, "Window", window_methods);
  window->add_methods(encoding_functions());
  window->define("console", Value::of(console));
  window->define("Infinity", UnifiedNumber{infinity});
  window->define("NaN", UnifiedNumber{not_a_number});
  if (runtime.host.browser() == nullptr) {
    window->define("innerWidth", UnifiedNumber{800});
    window->define("innerHeight", UnifiedNumber{600});
  }
  window->define("Date", Value::of(runtime.heap.make<Date>(runtime)));
  window->define("Math", Value::of(make_math(runtime)));
  const auto define_namespace = [&](std::string_view name, Methods functions) {
    window->define(name, Value::of(runtime.heap.make<Namespace>(runtime, name, functions)));
  };
  define_namespace("JSON", json_functions());
  define_namespace("Object", object_functions());
  define_namespace("Array", array_functions());
  define_namespace("Number", number_functions);
  define_namespace("String", string_functions);
  define_namespace("Promise", promise_functions());
  return window;
}

HostObject* make_search_parameters(Runtime& runtime) {
  return runtime.heap.make<Namespace>(runtime, "URLSearchParams", search_parameter_methods);
}

}  // namespace lw::js

#include "stdlib/js/globals.hpp"

#include <numbers>

#include "core/text/utf8.hpp"
#include "runtime/events/event_loop.hpp"
#include "stdlib/js/log_text.hpp"
#include "stdlib/js/method_call.hpp"
#include "stdlib/js/numerals.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/js/text.hpp"

namespace lw::js {
namespace {

/// A fixed set of methods, with any properties.
class Namespace final : public HostObject {
 public:
  Namespace(Runtime& runtime, std::string_view name, Methods methods)
      : runtime_(runtime), name_(name), methods_(methods), properties_(make_object(runtime.heap)) {}

  void define(std::string_view name, Value value) { properties_->set(runtime_, runtime_.string(name), value); }
  Namespace& define_namespace(std::string_view name, Methods methods) {
    auto* inner = runtime_.heap.make<Namespace>(runtime_, name, methods);
    define(name, Value::of(inner));
    return *inner;
  }

  std::optional<Value> get(Task& task, std::string_view name) override {
    return properties_->own(task.heap(), *runtime_.string(name));
  }
  bool set(Task& /*task*/, std::string_view name, Value value) override {
    define(name, value);
    return true;
  }
  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> arguments) override {
    return dispatch(methods_, {task, Value::of(this), name, arguments});
  }

  [[nodiscard]] std::string describe() const override { return "[object " + name_ + "]"; }
  void trace(Tracer& tracer) override { tracer.mark(properties_); }

 private:
  Runtime& runtime_;
  std::string name_;
  Methods methods_;
  Object* properties_;
};

/// It reads the event loop's clock, so that virtual time passes for it too.
class Date final : public HostObject {
 public:
  explicit Date(Runtime& runtime) : origin_(std::floor(runtime.host.milliseconds() - runtime.events().now())) {}

  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> /*arguments*/) override {
    if (name != "now") return std::nullopt;
    return Float{origin_ + std::floor(task.runtime.events().now())};
  }
  [[nodiscard]] std::string describe() const override { return "[object Date]"; }

 private:
  double origin_;
};

Value print(const MethodCall& call, Stream stream) {
  std::string line;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    line.append(index == 0 ? "" : " ").append(log_text(call.heap(), call[index]));
    call.heap().check_room(line.size());
  }
  call.runtime().host.write(stream, line + "\n");
  return Undefined{};
}

Job* job_for_callback(const MethodCall& call) {
  auto* callback = call[0].get_if<Function>();
  if (callback == nullptr) call.refuse(ErrorKind::Type, "a function");
  return make_call_job(call.heap(), callback, call.task.scope());
}

Value start_timer(const MethodCall& call, bool repeats) {
  // As in Node.js, a delay too long for 32 bits counts as the shortest, so Infinity does not wait for ever.
  const double given = call.number(1);
  const double delay = given >= 1 && given <= std::numeric_limits<std::int32_t>::max() ? given : 1;
  return Float{static_cast<double>(call.runtime().events().set_timer(delay, job_for_callback(call), repeats))};
}

Value request_frame(const MethodCall& call) {
  return Float{static_cast<double>(call.runtime().events().set_frame_timer(job_for_callback(call)))};
}

Value cancel_timer(const MethodCall& call) {
  call.runtime().events().cancel_timer(call.bits(0));
  return Undefined{};
}

Value parse_int(const MethodCall& call) {
  return Float{parse_leading_integer(call.text(0), static_cast<int>(call.bits(1)))};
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

constexpr auto console_methods = std::to_array<Method>({
    {"log", [](const MethodCall& call) { return print(call, Stream::Output); }},
    {"error", [](const MethodCall& call) { return print(call, Stream::Errors); }},
    {"warn", [](const MethodCall& call) { return print(call, Stream::Errors); }},
});

constexpr auto window_methods = std::to_array<Method>({
    {"parseInt", parse_int},
    {"parseFloat", [](const MethodCall& call) -> Value { return Float{parse_leading_float(call.text(0))}; }},
    {"isNaN", [](const MethodCall& call) -> Value { return std::isnan(call.number(0)); }},
    {"String", convert_to_string},
    {"Number", [](const MethodCall& call) -> Value { return Float{call.arguments.empty() ? 0 : call.number(0)}; }},
    {"setTimeout", [](const MethodCall& call) { return start_timer(call, false); }},
    {"setInterval", [](const MethodCall& call) { return start_timer(call, true); }},
    {"requestAnimationFrame", request_frame},
    {"clearTimeout", cancel_timer},
    {"clearInterval", cancel_timer},
    {"cancelAnimationFrame", cancel_timer},
});

constexpr auto number_functions = std::to_array<Method>({{"isInteger", is_integer}});
constexpr auto string_functions = std::to_array<Method>({{"fromCharCode", from_char_code}});

constexpr auto search_parameter_methods = std::to_array<Method>({
    {"get", [](const MethodCall& /*call*/) -> Value { return Null{}; }},
    {"has", [](const MethodCall& /*call*/) -> Value { return false; }},
});

}  // namespace

HostObject* make_console(Runtime& runtime) { return runtime.heap.make<Namespace>(runtime, "console", console_methods); }

HostObject* make_window(Runtime& runtime, HostObject* console) {
  auto* window = runtime.heap.make<Namespace>(runtime, "Window", window_methods);
  window->define("console", Value::of(console));
  if (runtime.host.browser() == nullptr) {
    window->define("innerWidth", Float{800});
    window->define("innerHeight", Float{600});
  }
  window->define("Date", Value::of(runtime.heap.make<Date>(runtime)));
  window->define_namespace("JSON", json_functions());
  window->define_namespace("Object", object_functions());
  window->define_namespace("Array", array_functions());
  window->define_namespace("Number", number_functions);
  window->define_namespace("String", string_functions);
  window->define_namespace("Promise", promise_functions());
  Namespace& math = window->define_namespace("Math", math_functions());
  math.define("PI", Float{std::numbers::pi});
  math.define("E", Float{std::numbers::e});
  return window;
}

HostObject* make_search_parameters(Runtime& runtime) {
  return runtime.heap.make<Namespace>(runtime, "URLSearchParams", search_parameter_methods);
}

}  // namespace lw::js

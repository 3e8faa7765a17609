#include "stdlib/js_values/console.hpp"

#include <fmt/core.h>

#include "core/report.hpp"
#include "core/text/split.hpp"
#include "runtime/events/event_loop.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/js_values/js_dialect.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/namespace.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/table_text.hpp"

namespace lw::js {
namespace {

struct Console final : Namespace {
  Console(Runtime& runtime, Methods methods_of_console)
      : Namespace(runtime, "console", methods_of_console),
        counts(make_object(runtime.heap)),
        start_times(make_object(runtime.heap)) {}
  static Console& of(const MethodCall& call) { return *static_cast<Console*>(call.receiver.as<Handle*>()); }

  void trace(Tracer& tracer) override {
    Namespace::trace(tracer);
    tracer.mark(counts);
    tracer.mark(start_times);
  }

  // By label. A count that was reset, or a timer that has ended, is undefined.
  Object* counts;
  Object* start_times;
};

JsDialect* dialect_of(Task& task) { return dynamic_cast<JsDialect*>(&task.scope().dialect); }

/// The values, with a space between them.
std::string line_of(Heap& heap, std::span<const Value> values) {
  std::string line;
  for (std::size_t index = 0; index < values.size(); ++index) {
    line.append(index == 0 ? "" : " ").append(log_text(heap, values[index]));
    heap.check_room(line.size());
  }
  return line;
}

/// The heading alone, if there are no values.
std::string headed(Heap& heap, std::string heading, std::string_view separator, std::span<const Value> values) {
  if (!values.empty()) heading.append(separator).append(line_of(heap, values));
  return heading;
}

Value print(const MethodCall& call, Stream stream, std::string text) {
  print_line(call.task, stream, std::move(text));
  return Undefined{};
}

Value log(const MethodCall& call) { return print(call, Stream::Output, line_of(call.heap(), call.arguments)); }
Value warn(const MethodCall& call) { return print(call, Stream::Errors, line_of(call.heap(), call.arguments)); }

Value check(const MethodCall& call) {
  if (is_truthy(call[0])) return Undefined{};
  return print(call, Stream::Errors, headed(call.heap(), "Assertion failed", ": ", call.from(1)));
}

Value trace(const MethodCall& call) {
  const std::string heading = headed(call.heap(), "Trace", ": ", call.arguments);
  return print(call, Stream::Errors, std::string(trim_right(heading + '\n' + list_calls(backtrace(call.task)))));
}

Value inspect(const MethodCall& call) {
  if (call.has(1))
    call.refuse(ErrorKind::Type, "just one argument", "to see every level, log what JSON.stringify gives");
  return print(call, Stream::Output, inspected_text(call.heap(), call[0]));
}

Value table(const MethodCall& call) {
  if (call.has(1) && !call.data(1).is<Array*>()) call.refuse(ErrorKind::Type, "a list of the columns to show");
  const bool has_rows = call[0].is<Array*>() || call[0].is<Object*>();
  return print(call, Stream::Output,
               has_rows ? table_text(call.task, call[0], call[1].get_if<Array>()) : log_text(call.heap(), call[0]));
}

Value open_group(const MethodCall& call) {
  if (!call.arguments.empty()) log(call);
  if (JsDialect* dialect = dialect_of(call.task)) ++dialect->open_console_groups;
  return Undefined{};
}

Value close_group(const MethodCall& call) {
  JsDialect* dialect = dialect_of(call.task);
  if (dialect != nullptr && dialect->open_console_groups > 0) --dialect->open_console_groups;
  return Undefined{};
}

/// As in Node.js when its output is no terminal, what has been printed stays.
Value clear(const MethodCall& /*call*/) { return Undefined{}; }

String& label_of(const MethodCall& call) { return call.has(0) ? call.string(0) : *call.runtime().string("default"); }

std::optional<double> number_under(const MethodCall& call, Object& table, const String& label) {
  const Value found = table.own(call.heap(), label).value_or(Undefined{});
  return found.is<UnifiedNumber>() ? std::optional(found.as<UnifiedNumber>().value) : std::nullopt;
}

Value warn_of_label(const MethodCall& call, std::string_view problem) {
  return print(
      call, Stream::Errors,
      fmt::format("Warning: console.{}: `{}' {}.", call.name, log_text(call.heap(), &label_of(call)), problem));
}

Value count(const MethodCall& call) {
  Object& counts = *Console::of(call).counts;
  String& label = label_of(call);
  const double number = number_under(call, counts, label).value_or(0) + 1;
  counts.set(call.runtime(), &label, UnifiedNumber{number});
  return print(call, Stream::Output, log_text(call.heap(), &label) + ": " + number_text(number));
}

Value reset_count(const MethodCall& call) {
  Object& counts = *Console::of(call).counts;
  if (!number_under(call, counts, label_of(call))) return warn_of_label(call, "has no count");
  counts.set(call.runtime(), &label_of(call), Undefined{});
  return Undefined{};
}

Value start_stopwatch(const MethodCall& call) {
  Object& start_times = *Console::of(call).start_times;
  if (number_under(call, start_times, label_of(call))) return warn_of_label(call, "is being timed already");
  start_times.set(call.runtime(), &label_of(call), UnifiedNumber{call.runtime().events().now()});
  return Undefined{};
}

std::string duration_text(double milliseconds) {
  if (milliseconds >= 1000) return fixed_text(milliseconds / 1000, 3) + "s";
  return number_text(std::round(milliseconds * 1000) / 1000) + "ms";
}

Value read_timer(const MethodCall& call, bool ends_it) {
  Object& start_times = *Console::of(call).start_times;
  String& label = label_of(call);
  const std::optional<double> start = number_under(call, start_times, label);
  if (!start) return warn_of_label(call, "is not being timed");
  if (ends_it) start_times.set(call.runtime(), &label, Undefined{});
  const std::string reading =
      log_text(call.heap(), &label) + ": " + duration_text(call.runtime().events().now() - *start);
  return print(call, Stream::Output, ends_it ? reading : headed(call.heap(), reading, " ", call.from(1)));
}

constexpr auto methods_of_console = std::to_array<Method>({
    {"log", log},
    {"info", log},
    {"debug", log},
    {"dirxml", log},
    {"warn", warn},
    {"error", warn},
    {"assert", check},
    {"trace", trace},
    {"dir", inspect},
    {"table", table, 2},
    {"group", open_group},
    {"groupCollapsed", open_group},
    {"groupEnd", close_group, 0},
    {"count", count, 1},
    {"countReset", reset_count, 1},
    {"time", start_stopwatch, 1},
    {"timeLog", [](const MethodCall& call) { return read_timer(call, false); }},
    {"timeEnd", [](const MethodCall& call) { return read_timer(call, true); }, 1},
});

/// A browser's own can do better.
constexpr auto methods_outside_browser = std::to_array<Method>({{"clear", clear, 0}});

}  // namespace

HostObject* make_console(Runtime& runtime) {
  auto* console = runtime.heap.make<Console>(runtime, methods_of_console);
  if (runtime.host.browser() == nullptr) console->add_methods(methods_outside_browser);
  return console;
}

void print_line(Task& task, Stream stream, std::string text) {
  const JsDialect* dialect = dialect_of(task);
  if (dialect == nullptr || dialect->open_console_groups == 0) return task.runtime.host.write(stream, text += '\n');
  const std::string indent(2 * dialect->open_console_groups, ' ');
  for (const std::string_view line : split(text, '\n'))
    task.runtime.host.write(stream, fmt::format("{}{}\n", indent, line));
}

}  // namespace lw::js

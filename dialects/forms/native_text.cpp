// Text, output, errors and modules.
#include <fmt/core.h>

#include "dialects/forms/form_dialect.hpp"
#include "dialects/forms/natives.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"
#include "runtime/values/fault.hpp"

namespace lw::forms::natives {
namespace {

/// ( values... count -- )
std::string pop_printed(Task& task, std::string_view separator) {
  const auto count = static_cast<std::size_t>(task.pop<std::int64_t>());
  task.require(count);
  std::string joined;
  for (std::size_t left = count; left > 0; --left) {
    append_printed(joined, task.stack.from_top(left - 1), Strings::Bare, FormDialect::of(task).conventions,
                   task.heap());
    if (left > 1) joined += separator;
  }
  task.stack.top -= count;
  return joined;
}

Value sum_of(Number a, Number b, Rule numbers) {
  if (numbers == Rule::UnifiedNumbers) return UnifiedNumber{a.real() + b.real()};
  std::int64_t exact = 0;
  const bool is_exact =
      a.is_integer() && b.is_integer() && !__builtin_add_overflow(a.truncated(), b.truncated(), &exact);
  return is_exact ? Value(exact) : Value(a.real() + b.real());
}

}  // namespace

void add_or_concatenate(Task& task) {
  const Value b = task.pop();
  const Value a = task.pop();
  if (a.is<String*>() && b.is<String*>())
    return task.push(String::concatenate(task.heap(), *a.as<String*>(), *b.as<String*>()));
  const FormDialect& dialect = FormDialect::of(task);
  if (a.is_number() && b.is_number()) return task.push(sum_of(Number(a), Number(b), dialect.conventions.numbers));
  throw Error{ErrorKind::Type,
              fmt::format("Expected two numbers or two strings, got {} and {} instead.",
                          dialect.semantics().name_of(a.type()), dialect.semantics().name_of(b.type()))};
}

void print(Task& task) { task.runtime.host.write(Stream::Output, pop_printed(task, " ") + "\n"); }

void write(Task& task) { task.runtime.host.write(Stream::Output, pop_printed(task, "")); }

void text(Task& task) {
  // Joining two strings shares their bytes, so a text that grows in a loop takes linear time.
  const auto count = static_cast<std::size_t>(task.pop<std::int64_t>());
  task.require(count);
  String* joined = task.runtime.string("");
  for (const Value& part : task.top_values(count)) {
    String* piece = part.is<String*>() ? part.as<String*>() : task.runtime.string(FormDialect::of(task).printed(part));
    joined = String::concatenate(task.heap(), *joined, *piece);
  }
  task.stack.top -= count;
  task.push(joined);
}

void echo(Task& task) {
  task.runtime.host.write(Stream::Output, FormDialect::of(task).printed(task.pop(), Strings::Quoted) + "\n");
}

void to_symbol(Task& task) { task.push(task.runtime.symbol(task.pop<String*>()->view())); }

void throw_value(Task& task) {
  const Value thrown = task.pop();
  if (auto* fault = thrown.get_if<Fault>()) return task.raise(fault);
  const Error error{ErrorKind::Value, current_span(task), FormDialect::of(task).printed(thrown)};
  task.raise(task.heap().make<Fault>(error, thrown));
}

void catch_error(Task& task) {
  Fault& fault = *task.pop<Fault*>();
  const auto depth = static_cast<std::size_t>(task.kept.from_top(0).value.as<std::int64_t>());
  // A word that took more than its arguments has eaten operands that the code after the handler would need.
  if (task.depth() < depth && !FormDialect::of(task).uses_stack()) return task.raise(&fault);
  task.stack.top = task.stack.floor + std::min(depth, task.depth());
  task.push(fault.thrown ? *fault.thrown : Value(task.runtime.string(fault.error.message)));
}

void check_stack(Task& task) {
  const auto depth = static_cast<std::size_t>(task.pop<std::int64_t>());
  if (task.depth() == depth + 1) return;
  throw Error{ErrorKind::Range, "A function must pop as many values as it pushes."}.with_hint(
      "the form `quote' makes one that need not");
}

void load_module(Task& task) { task.runtime.modules().load_file(task, task.pop<String*>()->view()); }

}  // namespace lw::forms::natives

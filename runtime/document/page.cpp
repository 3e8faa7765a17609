#include "runtime/document/page.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "runtime/dialect/page_support.hpp"
#include "runtime/events/event_loop.hpp"

namespace lw {

bool is_page(std::string_view path) {
  const std::string name = ascii_lower(path);
  return name.ends_with(".html") || name.ends_with(".htm");
}

Page::Page(Runtime& runtime, const SourcePtr& source, const DialectInfo* main_dialect) {
  runtime.open_page(source);
  const auto add = [&](const DialectInfo& dialect) {
    interpreters_.emplace_back(runtime, dialect.name, source->name());
  };
  if (main_dialect != nullptr) add(*main_dialect);
  for (const DialectInfo& dialect : runtime.known_dialects()) {
    if (&dialect != main_dialect && dialect.runs_in_pages && page_has_code(runtime, dialect.page_rules)) add(dialect);
  }
  // A page without code can still be explored from the REPL.
  for (const DialectInfo& dialect : runtime.known_dialects()) {
    if (interpreters_.empty() && dialect.runs_in_pages) add(dialect);
  }
}

void Page::run() {
  Task& task = interpreter().task();
  for (const Interpreter& each : interpreters_) each.dialect().pages().start(task, each.scope());
  task.runtime.events().run(task);
}

Roots<Procedure> Page::inspect() {
  Roots<Procedure> procedures(interpreter().runtime());
  for (const Interpreter& each : interpreters_) {
    for (const SourcePtr& source : code_in_page(each.scope())) procedures.append(each.inspect(source));
  }
  return procedures;
}

bool Page::has_default_actions() const {
  return std::any_of(interpreters_.begin(), interpreters_.end(),
                     [](const Interpreter& each) { return each.dialect().info.page_rules.has_default_actions; });
}

}  // namespace lw

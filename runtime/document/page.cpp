#include "runtime/document/page.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "runtime/events/event_loop.hpp"

namespace lw {
namespace {

std::vector<std::string_view> code_attributes(const PageRules& rules) {
  return rules.code_attributes.empty() ? std::vector<std::string_view>{} : split(rules.code_attributes, ' ');
}

bool holds_code(DomNode& element, const PageRules& rules) {
  const std::vector<std::string_view> names = code_attributes(rules);
  return std::any_of(names.begin(), names.end(), [&](auto name) { return element.attribute(name).has_value(); });
}

bool uses(DomNode& root, const DialectInfo& dialect) {
  if (!dialect.runs_in_pages) return false;
  if (!root.query(dialect.page_rules.code_elements, 1).empty()) return true;
  const std::vector<DomNode*> elements = root.query("*");
  return std::any_of(elements.begin(), elements.end(),
                     [&](DomNode* element) { return holds_code(*element, dialect.page_rules); });
}

/// In the order in which it would run.
std::vector<SourcePtr> code_for(Scope& scope) {
  const PageRules& rules = scope.dialect.info.page_rules;
  DomNode& root = scope.runtime.document().root();
  std::vector<SourcePtr> sources;
  for (const DomNode* element : root.query(rules.code_elements)) {
    if (const auto file = rules.file_attribute.empty() ? std::nullopt : element->attribute(rules.file_attribute)) {
      const std::string path = scope.resolve(*file);
      sources.push_back(decode_source(path, scope.runtime.host.read_file(path)));
    }
    sources.push_back(element->text_as_source());
  }
  for (const std::string_view name : code_attributes(rules)) {
    for (const DomNode* element : root.query("*")) {
      if (element->attribute(name)) sources.push_back(element->attribute_as_source(name));
    }
  }
  return sources;
}

}  // namespace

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
    if (&dialect != main_dialect && uses(runtime.document().root(), dialect)) add(dialect);
  }
  // A page without code can still be explored from the REPL.
  for (const DialectInfo& dialect : runtime.known_dialects()) {
    if (interpreters_.empty() && dialect.runs_in_pages) add(dialect);
  }
}

void Page::run() {
  Task& task = interpreter().task();
  for (const Interpreter& each : interpreters_) each.dialect().start_page(task, each.scope());
  task.runtime.events().run(task);
}

std::vector<Procedure*> Page::inspect() {
  std::vector<Procedure*> procedures;
  std::list<Root<Procedure>> roots;  // Reading the next source may run code.
  for (const Interpreter& each : interpreters_) {
    for (const SourcePtr& source : code_for(each.scope())) {
      for (Procedure* procedure : each.dialect().inspect(source, each.scope())) {
        roots.emplace_back(each.runtime(), procedure);
        procedures.push_back(procedure);
      }
    }
  }
  return procedures;
}

bool Page::has_default_actions() const {
  return std::any_of(interpreters_.begin(), interpreters_.end(),
                     [](const Interpreter& each) { return each.dialect().info.page_rules.has_default_actions; });
}

}  // namespace lw

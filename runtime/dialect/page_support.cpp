#include "runtime/dialect/page_support.hpp"

#include <algorithm>

#include "core/text/split.hpp"
#include "runtime/document/document.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

std::vector<std::string_view> code_attributes(const PageRules& rules) {
  return rules.code_attributes.empty() ? std::vector<std::string_view>{} : split(rules.code_attributes, ' ');
}

std::vector<DomNode*> code_elements(DomNode& root, const PageRules& rules, std::size_t limit = SIZE_MAX) {
  return rules.code_elements.empty() ? std::vector<DomNode*>{} : root.query(rules.code_elements, limit);
}

}  // namespace

void PageSupport::start(Task& task, Scope& scope) {
  for (const SourcePtr& source : code_in_page(scope)) task.run(scope.dialect.compile(source, scope), scope);
}

std::vector<SourcePtr> code_in_page(Scope& scope) {
  const PageRules& rules = scope.dialect.info.page_rules;
  DomNode& root = scope.runtime.document().root();
  std::vector<SourcePtr> sources;
  for (const DomNode* element : code_elements(root, rules)) {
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

bool page_has_code(Runtime& runtime, const PageRules& rules) {
  DomNode& root = runtime.document().root();
  if (!code_elements(root, rules, 1).empty()) return true;
  const std::vector<std::string_view> names = code_attributes(rules);
  const std::vector<DomNode*> elements = root.query("*");
  return std::any_of(elements.begin(), elements.end(), [&](const DomNode* element) {
    return std::any_of(names.begin(), names.end(), [&](auto name) { return element->attribute(name).has_value(); });
  });
}

}  // namespace lw

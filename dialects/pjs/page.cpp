#include "dialects/pjs/page.hpp"

#include "core/text/split.hpp"
#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/pjs.hpp"
#include "runtime/dialect.hpp"
#include "runtime/events/waiting.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/words/vocabulary.hpp"
#include "stdlib/js_values/node_values.hpp"

namespace lw::pjs {
namespace {

Value find_all(Task& task, std::string_view selector) {
  return js::node_list(task.heap(), task.runtime.document().root().query(selector));
}

/// Has the task run a program on an empty stack, which is its own.
void begin_program(Task& task, const Source& source, std::span<const Value> selection) {
  Function* program = compile_program(source, task.scope());
  task.stack.top = task.stack.floor;
  select(task, selection);
  task.call(program);
}

constexpr auto run_script = [](Task& task, Value script) {
  begin_program(task, *DomNode::from(script)->text_as_source(), {});
};

/// An earlier program may have removed the attribute.
void run_attribute(Task& task, Value element, std::string_view name) {
  const DomNode& node = *DomNode::from(element);
  if (node.attribute(name)) begin_program(task, *node.attribute_as_source(name), std::span(&element, 1));
}

constexpr auto run_f = [](Task& task, Value element) { run_attribute(task, element, "f"); };
constexpr auto run_async_f = [](Task& task, Value element) { run_attribute(task, element, "f&"); };

constexpr auto queue_async_f = [](Task& task, Value element) {
  Function* run = make_native(task.runtime, "run f&", native(run_async_f));
  task.runtime.events().enqueue(make_guest_task(task, run, std::span(&element, 1)));
};

/// Lists the elements that match when the phase begins, and gives each to `body`.
template <class Body>
void emit_phase(Builder& code, Runtime& runtime, std::string_view selector, Body body) {
  code.emit(Op::PushObject, runtime.string(selector));
  emit_native(code, runtime, "find", [](Task& task, String* wanted) { return find_all(task, wanted->view()); });
  code.keep(Type::Array).loop([&](Label done) {
    emit_native(code.emit_with(Op::NextElement, 0, done), runtime, "start", body);
  });
  code.emit_with(Op::Forget, 1);
}

/// The names in a page's `lang` attribute, which must all be known.
std::vector<std::string_view> vocabularies_named(const Source& list) {
  std::vector<std::string_view> names;
  for (std::string_view rest = trim(list.text()); !rest.empty();) {
    const std::string_view name = names.emplace_back(rest.substr(0, rest.find_first_of(ascii_space)));
    if (name != "weblang" && name != "svglang" && name != "genailang") {
      throw Error{ErrorKind::Import, list.span(0, list.text().size()), fmt::format("Unknown vocabulary: `{}`", name)}
          .with_hint("The vocabularies are weblang, svglang and genailang.");
    }
    rest = trim(rest.substr(name.size()));
  }
  return names;
}

class PjsPages final : public PageSupport {
 public:
  void start(Task& task, Scope& scope) override {
    if (const SourcePtr list = vocabulary_list(task.runtime.document())) load_only(scope, vocabularies_named(*list));
    task.runtime.events().enqueue(make_guest_task(scope, Value(), make_start_up(scope), {}));
  }
};

}  // namespace

std::unique_ptr<PageSupport> make_page_support() { return std::make_unique<PjsPages>(); }

SourcePtr vocabulary_list(Document& document) {
  const std::vector<DomNode*> loaders = document.root().query(R"(script[src$="pjs.js"])", 1);
  return !loaders.empty() && loaders.front()->attribute("lang") ? loaders.front()->attribute_as_source("lang")
                                                                : nullptr;
}

Function* make_start_up(Scope& scope) {
  Runtime& runtime = scope.runtime;
  Builder code("start-up");
  emit_phase(code, runtime, scope.dialect.info.page_rules.code_elements, run_script);
  emit_phase(code, runtime, "[f]", run_f);
  emit_phase(code, runtime, R"([f\&])", queue_async_f);
  return make_function(runtime.heap, code, &scope);
}

}  // namespace lw::pjs

#include "dialects/pjs/loading.hpp"

#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/state.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/pjs/resource_words.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

/// The function that runs what the URL names, with its caller's words and selection.
Function* load_program(Task& task, const Exchange& exchange) {
  Scope& scope = task.scope();
  const std::string& url = exchange.request.url;
  const bool is_foreign = js::is_file_url(url) && &task.runtime.dialect_for(url, scope.dialect) != &scope.dialect;
  if (is_foreign || find_library_module(scope.dialect.info, url) != nullptr)
    return scope.dialect.semantics().compile_import(url, scope);
  js::Resource resource = resource_of(task, exchange);
  if (resource.reply.status == 0) {
    throw Error{ErrorKind::Import, fmt::format("Cannot read {} (status 0): {}.", url, resource.reply.failure)};
  }
  if (!resource.is_ok()) {
    throw Error{ErrorKind::Import, fmt::format("Cannot read {} (status {}).", url, resource.reply.status)}.with_hint(
        hint_for_missing_module(scope.dialect.info, url));
  }
  return compile_program(*std::move(resource).source(), scope);
}

/// The new task's code takes the place of the word that starts it, for the sake of error messages.
void start_file(Task& task, String* url) {
  Builder code("fs");
  emit_wait_for_resource(code.at(current_span(task)).emit(Op::PushObject, url), task.runtime);
  emit_native(code, task.runtime, "load",
              [](Task& started, Handle* exchange) { return load_program(started, *static_cast<Exchange*>(exchange)); });
  start_task(task, make_function(task.heap(), code.emit(Op::Call), &task.scope()));
}

/// The values that are out of a vocabulary's reach while it runs.
class HiddenStack final : public Cleanup {
 public:
  explicit HiddenStack(Task& task) : depth_(task.hide_stack()) {}

  void undo(Task& task) override { task.reveal_stack(depth_); }

 private:
  std::size_t depth_;
};

/// ( block -- )
void emit_call_on_empty_stack(Builder& code, Runtime& runtime) {
  code.keep(Type::Function);
  emit_native(code, runtime, "hide stack", [](Task& task) { return Value::of(task.heap().make<HiddenStack>(task)); });
  code.keep(OnError::Run).emit_with(Op::CallKept, 1).emit(Op::Restore);
  emit_native(code, runtime, "show stack",
              [](Task& task, Handle* hidden) { static_cast<HiddenStack*>(hidden)->undo(task); });
  code.emit_with(Op::Forget, 1);
}

/// A module of the library needs no reading.
bool is_at_hand(Scope& scope, std::string_view url) {
  auto& known = State::in(scope).vocabularies;
  if (known.contains(url)) return true;
  if (find_library_module(scope.dialect.info, url) == nullptr) return false;
  known.emplace(url, scope.dialect.semantics().compile_import(url, scope));
  return true;
}

void emit_vocab(Builder& code, Runtime& runtime) {
  const Label is_read = code.label();
  const Label is_loaded = code.label();
  emit_native(code.emit(Op::Dup), runtime, "is read",
              [](Task& task, String* url) { return is_at_hand(task.scope(), url->view()); });
  emit_wait_for_resource(code.emit(Op::JumpIf, js::truth_rule, is_read), runtime);
  emit_native(code, runtime, "load", [](Task& task, Handle* handle) {
    const auto& exchange = *static_cast<Exchange*>(handle);
    auto& known = State::in(task.scope()).vocabularies;
    auto entry = known.find(exchange.request.url);  // Another task may have read it meanwhile.
    if (entry == known.end()) entry = known.emplace(exchange.request.url, load_program(task, exchange)).first;
    return entry->second;
  });
  emit_native(code.emit(Op::Jump, is_loaded).place(is_read), runtime, "recall",
              [](Task& task, String* url) { return State::in(task.scope()).vocabularies.find(url->view())->second; });
  code.place(is_loaded);
  emit_call_on_empty_stack(code, runtime);
}

}  // namespace

void add_loading_words(Vocabulary& words) {
  words.add({"fs",
             "( url -- )",
             "Start a task that reads a file, a web URL or a data URL and runs it, on a copy of the stack.",
             {"(: {job.pjs} fs) :start-job", ""}},
            [](Task& task, String* url) { start_file(task, url); });
  words.add_ir(
      {"vocab",
       "( url -- )",
       "Run a file, a web URL or a data URL to its end, on an empty stack that is then dropped. It is read only once.",
       {"(: {shapes.pjs} vocab) :load-shapes", ""}},
      emit_vocab);
}

}  // namespace lw::pjs

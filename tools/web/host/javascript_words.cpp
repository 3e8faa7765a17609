#include "tools/web/host/javascript_words.hpp"

#include <fmt/core.h>

#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/state.hpp"
#include "runtime/events/waiting.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/words/vocabulary.hpp"
#include "stdlib/pjs/elements.hpp"
#include "tools/web/host/crossing.hpp"

namespace lw::web {
namespace {

/// One call of a word. The task waits in between if the word is async.
class WordCall final : public Handle {
 public:
  WordCall(RealBrowser& browser, Scope& scope) : crossing_(browser, scope) {}

  void begin(Task& task, const val& word) {
    RealBrowser& browser = RealBrowser::of(task);
    call_ = call_js(word, "call", crossing_.to_js(pjs::selected(task)), crossing_.to_js(task.top_values(task.depth())),
                    browser.loans.lend(task.scope(), task.scope(), "token"));
    Promise* pending = Promise::from(crossing_.to_lw(call_["pending"]));
    pending != nullptr ? pending->subscribe(task.runtime, suspend(task, Value::of(this))) : task.push(Value::of(this));
  }

  void end(Task& task) {
    const val outcome = call_js(call_, "outcome");
    crossing_.all_to_lw(outcome["read"], PlainData::IsCopied);  // This brings back what the word has stored in them.
    task.stack.top = task.stack.floor + outcome["kept"].as<std::size_t>();
    for (const Value& value : crossing_.all_to_lw(outcome["pushed"], PlainData::IsCopied)) task.push(value);
    select(task, crossing_.all_to_lw(outcome["selection"], PlainData::StaysLive));
    if (const std::string next = text_of(outcome["program"]); !next.empty())
      task.call(pjs::compile_program(*Source::make("<psProg>", next), task.scope()));
  }

  void trace(Tracer& tracer) override { crossing_.trace(tracer); }

 private:
  Crossing crossing_;
  val call_ = val::undefined();
};

}  // namespace

void define_javascript_word(RealBrowser& browser, Scope& scope, std::string_view name, const val& word) {
  Runtime& runtime = browser.runtime;
  Builder code{std::string(name)};
  code.emit(Op::PushObject, Crossing(browser, scope).to_lw(word).heap_object());
  emit_native(code, runtime, "begin", [](Task& task, Handle* foreign) {
    RealBrowser& own = RealBrowser::of(task);
    task.heap().make<WordCall>(own, task.scope())->begin(task, own.links.real(*foreign));
  });
  emit_native(code, runtime, "end", [](Task& task, Handle* call) { static_cast<WordCall*>(call)->end(task); });
  pjs::State::in(scope).selecting_words.emplace(name);
  scope.define(scope.binding(runtime.symbol(name)), make_function(runtime.heap, code, &scope));
}

}  // namespace lw::web

#include "tools/web/host/pjs_jobs.hpp"

#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/page.hpp"
#include "dialects/pjs/pjs.hpp"
#include "runtime/events/waiting.hpp"
#include "runtime/lookup/selection.hpp"
#include "tools/web/host/crossing.hpp"
#include "tools/web/host/javascript_words.hpp"

namespace lw::web {
namespace {

/// It is on the kept stack while its task runs, and so learns of any error that ends the task.
class Running final : public Cleanup {
 public:
  Running(RealBrowser& browser, Scope& scope, val job) : crossing_(browser, scope), job_(std::move(job)) {}

  void begin(Task& task) {
    if (job_["text"].isUndefined()) return task.call(pjs::make_start_up(task.scope()));
    for (const Value& value : crossing_.all_to_lw(job_["stack"], PlainData::IsCopied)) task.push(value);
    select(task, crossing_.all_to_lw(job_["selection"], PlainData::StaysLive));
    task.call(pjs::compile_program(*Source::make("<frun>", text_of(job_["text"])), task.scope()));
  }
  void end(Task& task) { call_js(job_, "end", crossing_.to_js(task.top_values(task.depth()))); }
  void undo(Task& /*task*/) override { job_.call<void>("fail"); }

  void trace(Tracer& tracer) override { crossing_.trace(tracer); }

 private:
  Crossing crossing_;
  val job_;
};

Scope& scope_for(RealBrowser& browser, const val& job) {
  if (!job["scope"].isUndefined()) return *static_cast<Scope*>(browser.loans.behind(job["scope"]).object);
  Runtime& runtime = browser.runtime;
  Scope& scope = *runtime.heap.make<Scope>(runtime, runtime.dialect("pjs"), "");
  const std::vector<std::string> names = texts_of(job["vocabularies"]);
  pjs::load_only(scope, std::vector<std::string_view>(names.begin(), names.end()));
  for (const val& word : items_of(job["words"])) define_javascript_word(browser, scope, text_of(word["name"]), word);
  return scope;
}

}  // namespace

void enqueue_pjs_job(RealBrowser& browser, const val& job) {
  Runtime& runtime = browser.runtime;
  Scope& scope = scope_for(browser, job);
  Builder code("start-up");
  code.emit(Op::PushObject, runtime.heap.make<Running>(browser, scope, job)).emit(Op::Dup).keep(OnError::Run);
  emit_native(code, runtime, "begin", [](Task& task, Handle* running) { static_cast<Running*>(running)->begin(task); });
  code.emit(Op::Restore);
  emit_native(code, runtime, "end", [](Task& task, Handle* running) { static_cast<Running*>(running)->end(task); });
  runtime.events().enqueue(make_guest_task(scope, Value(), make_function(runtime.heap, code, &scope), {}));
}

}  // namespace lw::web

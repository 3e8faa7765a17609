// Timers, promises and waiting.
#include "dialects/oh/compiler.hpp"
#include "runtime/events/promise.hpp"
#include "stdlib/js_values/log_text.hpp"

namespace lw::oh {
namespace {

using Kind = Entry::Kind;

template <bool Repeats>
void compile_timer(Compiler& compiler, Fragment& fragment) {
  const Token delay = compiler.expect_token("a delay", fragment);
  const std::optional<double> milliseconds = number_in(delay.text);
  if (!milliseconds)
    throw Error{ErrorKind::Syntax, delay.span,
                fmt::format("{} must be followed by a number.", Repeats ? "interval" : "timeout")};
  compiler.push_function(fragment, compiler.compile_until({"end"}, fragment), "a timer");
  fragment.push(UnifiedNumber{std::max(*milliseconds, 1.0)})
      .call(compiler.oh.native_word([](Task& task, Function* body, Number pause) {
        task.runtime.events().set_timer(pause.real(), make_call_job(task.heap(), body, task.scope()), Repeats);
      }));
}

/// The promise is the one local of its body, so the body's functions and timers keep it.
void compile_promise(Compiler& compiler, Fragment& fragment) {
  Oh& oh = compiler.oh;
  Heap& heap = compiler.task.heap();
  Function* resolve = oh.native_word(
      [](Task& task, Value result, Value promise) { Promise::from(promise)->resolve(task.runtime, result); });
  Function* reject = oh.native_word([](Task& task, Value reason, Value promise) {
    Promise::from(promise)->reject(task, reason, js::log_text(task.heap(), reason));
  });

  Environment& scope = compiler.enter_scope();
  scope.layout = heap.make<LocalsLayout>(compiler.symbol("promise"), scope.layout);
  scope.layout->size = 1;
  const Instruction load_promise{Op::LoadLocal, scope.layout, 0};
  for (const auto& [name, settle] : {std::pair{"resolve", resolve}, std::pair{"reject", reject}}) {
    Function* word = compiler.function_from(compiler.new_fragment({}).emit(load_promise).call(settle), name);
    scope.define(heap, *compiler.symbol(name), heap.make<Entry>(Kind::Normal, word));
  }
  const Fragment body = compiler.compile_until({"end"}, fragment);
  compiler.leave_scope();

  fragment.emit(Op::SaveRegister, Register::Locals).emit(Op::NewLocals, scope.layout);
  fragment.call(oh.native_word([](Heap& owner) { return Value::of(owner.make<Promise>()); }))
      .emit({Op::StoreLocal, scope.layout, 0});
  const Label failed = fragment.label();
  const Label done = fragment.label();
  if (!body.waits) fragment.emit(Op::Try, failed);
  fragment.call(compiler.function_from(body, "a promise"));
  if (!body.waits)
    fragment.emit({Op::Forget, {}, 1}).emit(Op::Jump, done).place(failed).emit(load_promise).call(reject).place(done);
  fragment.emit(load_promise).emit(Op::RestoreRegister).detach_calls();
}

}  // namespace

void add_time_syntax(SyntaxWords& syntax) {
  syntax.push_back(
      {{"timeout", "( -- )", "`timeout MS ... end` runs the body later.", {"1 timeout 1 + log end 2", "3"}},
       Kind::Immediate1,
       compile_timer<false>});
  syntax.push_back({{"interval",
                     "( -- )",
                     "`interval MS ... end` runs the body again and again.",
                     {"interval 1 'once log window (1) ~~clearInterval end", "once"}},
                    Kind::Immediate1,
                    compile_timer<true>});
  syntax.push_back({{"promise",
                     "( -- promise )",
                     "`promise ... end` runs the body at once. In it, `resolve` and `reject` settle the promise.",
                     {"promise 3 resolve end log", "Promise { 3 }"}},
                    Kind::Immediate1,
                    compile_promise});
  syntax.push_back({{"wait",
                     "( -- )",
                     "Have each unit that ends from here on wait for any promise that a step leaves.",
                     {"wait promise timeout 1 3 resolve end end log", "3"}},
                    Kind::Immediate0,
                    [](Compiler& compiler, Fragment&) { compiler.oh.is_waiting = true; }});
  syntax.push_back(
      {{"no-wait", "( -- )", "End that mode.", {"wait promise 3 resolve end log no-wait", "Promise { 3 }"}},
       Kind::Immediate0,
       [](Compiler& compiler, Fragment&) { compiler.oh.is_waiting = false; }});
}

}  // namespace lw::oh

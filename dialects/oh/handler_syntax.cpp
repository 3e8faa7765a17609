// Code that runs when an event comes.
#include "dialects/oh/compiler.hpp"
#include "stdlib/oh/dom/events.hpp"

namespace lw::oh {
namespace {

void compile_handler(Compiler& compiler, Fragment& fragment) {
  Binding* latest_event =
      compile_handler_body(compiler, fragment, [&] { return compiler.compile_until({"end"}, fragment); });
  fragment.push(Value::of(latest_event));
  fragment.call(compiler.oh.native_word([](Task& task, Value target, Value type, Function* body, Value cell) {
    Listener* listener = make_listener(task, body, static_cast<Binding*>(cell.heap_object()));
    listen(task, target, js::to_text(task.heap(), type), listener, "handler");
  }));
}

}  // namespace

Binding* compile_handler_body(Compiler& compiler, Fragment& fragment, const std::function<Fragment()>& compile_body) {
  Heap& heap = compiler.task.heap();
  Symbol* name = compiler.symbol("event");
  Entry* event = compiler.pin(make_binding(heap, name, Undefined{}));
  compiler.enter_scope().define(heap, *name, event);
  const Fragment body = compile_body();
  compiler.leave_scope();
  compiler.push_function(fragment, body, "a handler");
  return event->cell;
}

void add_handler_syntax(SyntaxWords& syntax) {
  syntax.push_back({{"handler",
                     "( element type -- )",
                     "`handler ... end` runs the body at each event of this type. In it, `event` pushes the event.",
                     {"body 'click handler event.type log end body ~click", "click"}},
                    Entry::Kind::Immediate1,
                    compile_handler});
}

}  // namespace lw::oh

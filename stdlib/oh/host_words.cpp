// Words for what lies outside the program.
#include "runtime/task/backtrace.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/fetch.hpp"
#include "stdlib/js_values/globals.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"
#include "stdlib/oh/dom/browser_members.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/window.hpp"
#include "stdlib/oh/hosted_dialect.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

Value console(HostedDialect& oh) {
  return oh.only("console", [&] { return js::make_console(oh.runtime); });
}

Value search_parameters(Task& task, HostedDialect& oh) {
  return oh.only("params", [&]() -> HeapObject* {
    Browser* browser = task.runtime.host.browser();
    if (browser == nullptr) return js::make_search_parameters(oh.runtime);
    const Value search = member(task, member(task, window(task, oh), "location"), "search");
    return browser->construct(task, "URLSearchParams", {&search, 1}).heap_object();
  });
}

Object* query(Task& task, HostedDialect& oh) {
  Object* result = js::make_object(task.heap());
  if (task.runtime.host.browser() == nullptr) return result;
  const Value pairs = call(task, member(task, window(task, oh), "Array"), "from", {search_parameters(task, oh)});
  for (const Value& pair : pairs.as<Array*>()->elements.items(task.heap()))
    result->set(task.runtime, js::to_string(task.runtime, member(task, pair, "0")), member(task, pair, "1"));
  return result;
}

void alert(Task& task, HostedDialect& oh, String* text) {
  if (task.runtime.host.browser() != nullptr) {
    call(task, window(task, oh), "alert", {text});
  } else {
    task.runtime.host.write(Stream::Errors, js::without_surrogates(text->view()) + "\n");
  }
}

}  // namespace

Value window(Task& task, HostedDialect& oh) {
  return oh.only("window", [&] {
    auto* made = oh.runtime.heap.make<Window>(js::make_window(oh.runtime, js::host_object(console(oh))));
    if (Browser* browser = task.runtime.host.browser()) extend_globals(task, *browser, Value::of(made));
    return made;
  });
}

void add_host_words(Vocabulary& words) {
  words.add({"console",
             "( -- object )",
             "The console, with log, table, group, count, time and more.",
             {"console (a 1) ~~log", "a 1"}},
            [](Task& task, HostedDialect& oh) {
              window(task, oh);  // In a browser, making it gives the console its other methods.
              return console(oh);
            });
  words
      .add({"window",
            "( -- object )",
            "The global object, with Math, JSON, the timers and more.",
            {"window.Math (2 5) --max log", "5"}},
           [](Task& task, HostedDialect& oh) { return window(task, oh); })
      .specialiser = [](const WordUse& use) {
    const Value made = static_cast<HostedDialect&>(use.scope.dialect).existing("window");
    return made.is<Null>() ? Specialised{} : replaced_by(0, {push_instruction(made)});
  };
  words.add({"params",
             "( -- object )",
             "The URL's query, with get and has. Empty outside a browser.",
             {"params (q) --has log", "false"}},
            [](Task& task, HostedDialect& oh) { return search_parameters(task, oh); });
  words.add({"query", "( -- object )", "The URL's query as a plain object.", {"query log", "{}"}},
            [](Task& task, HostedDialect& oh) { return query(task, oh); });
  words.add(
      {"alert", "( x -- )", "Show a message. Outside a browser it is a line on standard error.", {"'hello alert", ""}},
      [](Task& task, HostedDialect& oh, Value x) { alert(task, oh, js::to_string(task.runtime, x)); });
  words.add(
      {"fetch",
       "( url -- promise )",
       "Read a file beside the program, a web URL or a data URL, as a response.",
       {"wait 'absent.txt fetch .status log", "404"}},
      [](Task& task, Value url) { return js::fetch(task, task.scope().folder(), js::to_text(task.heap(), url)); });
  words.add({"animation",
             "( f -- )",
             "Call f at each frame, in place of any earlier one. Outside a browser a frame is 16 ms.",
             {"{ 'frame log window (1) ~~clearInterval } animation", "frame"}},
            [](Task& task, HostedDialect& oh, Function* draw) {
              EventLoop& events = task.runtime.events();
              events.cancel_timer(oh.animation);
              oh.animation =
                  events.set_frame_timer(make_call_job(task.heap(), as_callback(task, draw), task.scope()), true);
            });
}

}  // namespace lw::oh

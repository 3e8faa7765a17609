// Words for what lies outside the program.
#include "dialects/oh/language.hpp"
#include "stdlib/js/globals.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/js/resources.hpp"
#include "stdlib/oh/dom/window.hpp"

namespace lw::oh {
namespace {

constexpr double frame_milliseconds = 16;

Value console(Oh& oh) {
  return oh.only("console", [&] { return js::make_console(oh.runtime); });
}

}  // namespace

Value window(Oh& oh) {
  return oh.only("window", [&] {
    return oh.runtime.heap.make<Window>(js::make_window(oh.runtime, js::host_object(console(oh))));
  });
}

void add_host_words(Vocabulary& words) {
  words.add({"console", "( -- object )", "The console, with log, warn and error.", {"console (a 1) ~~log", "a 1"}},
            [](Oh& oh) { return console(oh); });
  words.add({"window",
             "( -- object )",
             "The global object, with Math, JSON, the timers and more.",
             {"window.Math (2 5) --max log", "5"}},
            [](Oh& oh) { return window(oh); });
  words.add({"params",
             "( -- object )",
             "The URL's query, with get and has. Empty outside a browser.",
             {"params (q) --has log", "false"}},
            [](Oh& oh) { return oh.only("params", [&] { return js::make_search_parameters(oh.runtime); }); });
  words.add({"query", "( -- object )", "The URL's query as a plain object.", {"query log", "{}"}},
            [](Heap& heap) { return js::make_object(heap); });
  words.add({"alert", "( x -- )", "Write a line to standard error.", {"'hello alert", ""}},
            [](Task& task, Value x) { task.runtime.host.write(Stream::Errors, js::to_text(task.heap(), x) + "\n"); });
  words.add(
      {"fetch",
       "( url -- promise )",
       "Read a file beside the program, or a web URL, as a response.",
       {"wait 'absent.txt fetch .status log", "404"}},
      [](Task& task, Value url) { return js::fetch(task, task.scope().folder(), js::to_text(task.heap(), url)); });
  words.add({"animation",
             "( f -- )",
             "Call f every 16 ms, in place of any earlier one.",
             {"{ 'frame log window (1) ~~clearInterval } animation", "frame"}},
            [](Task& task, Oh& oh, Function* draw) {
              EventLoop& events = task.runtime.events();
              events.cancel_timer(oh.animation);
              oh.animation = events.set_timer(frame_milliseconds, make_call_job(task.heap(), draw, task.scope()), true);
            });
}

}  // namespace lw::oh

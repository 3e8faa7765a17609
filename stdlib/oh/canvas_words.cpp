// Words that draw. They use a context only through its members, as a program would.
#include "runtime/document/inline_styles.hpp"
#include "stdlib/oh/dom/element_views.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/nodes.hpp"
#include "stdlib/oh/hosted_dialect.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

Value context_for(Task& task, DomNode& canvas) {
  return call(task, Value::of(&canvas), "getContext", {task.runtime.string("2d")});
}

Value selected_context(HostedDialect& oh, std::string_view user) {
  const Value context = oh.host_objects["context"];
  if (context.is<Null>()) {
    throw Error{ErrorKind::Reference, fmt::format("{} needs a canvas to draw on.", user)}.with_hint(
        "use make-canvas or set-ctx first");
  }
  return context;
}

void make_canvas(Task& task, HostedDialect& oh) {
  DomNode& body = expect_body(task.runtime, "make-canvas");
  DomNode* canvas = task.runtime.document().make_element("canvas");
  store_member(task, Value::of(canvas), task.runtime.string("width"), member(task, window(task, oh), "innerWidth"));
  store_member(task, Value::of(canvas), task.runtime.string("height"), member(task, window(task, oh), "innerHeight"));
  set_style(body, "overflow", "hidden");
  set_style(body, "margin", "0px");
  set_style(body, "padding", "0px");
  body.insert(*canvas);
  oh.host_objects["canvas"] = Value::of(canvas);
  oh.host_objects["context"] = context_for(task, *canvas);
}

void clear(Task& task, HostedDialect& oh) {
  const Value context = selected_context(oh, "clear");
  const Value canvas = member(task, context, "canvas");
  call(task, context, "clearRect",
       {UnifiedNumber{0}, UnifiedNumber{0}, member(task, canvas, "width"), member(task, canvas, "height")});
}

}  // namespace

void add_canvas_words(Vocabulary& words) {
  words.add({"make-canvas",
             "( -- )",
             "Fill the window with a canvas, and select it for drawing.",
             {"make-canvas body.innerHTML log", R"(<canvas width="800" height="600"></canvas>)"}},
            [](Task& task, HostedDialect& oh) { make_canvas(task, oh); });
  words.add({"canvas",
             "( -- element )",
             "The element from `make-canvas`, or undefined.",
             {"make-canvas canvas.width log", "800"}},
            [](HostedDialect& oh) {
              const Value canvas = oh.host_objects["canvas"];
              return canvas.is<Null>() ? Value(Undefined{}) : canvas;
            });
  words.add({"set-ctx",
             "( element -- )",
             "Select a canvas for drawing.",
             {"'canvas element dup set-ctx '#0000ff color (2d) --getContext .fill-style log", "#0000ff"}},
            [](Task& task, HostedDialect& oh, Value canvas) {
              oh.host_objects["context"] = context_for(task, expect_canvas(canvas, "set-ctx"));
            });
  words.add({"color",
             "( string -- )",
             "Set the colour that fills shapes.",
             {"make-canvas '#ff0000 color canvas (2d) --getContext .fill-style log", "#ff0000"}},
            [](Task& task, HostedDialect& oh, Value color) {
              store_member(task, selected_context(oh, "color"), task.runtime.string("fillStyle"), color);
            });
  words.add({"rectangle",
             "( x y width height -- )",
             "Fill a rectangle. Outside a browser nothing is drawn.",
             {"make-canvas 0 0 20 10 rectangle s", "[]"}},
            [](Task& task, HostedDialect& oh, Value x, Value y, Value width, Value height) {
              call(task, selected_context(oh, "rectangle"), "fillRect", {x, y, width, height});
            });
  words.add({"clear", "( -- )", "Clear the selected canvas.", {"make-canvas clear s", "[]"}},
            [](Task& task, HostedDialect& oh) { clear(task, oh); });
}

}  // namespace lw::oh

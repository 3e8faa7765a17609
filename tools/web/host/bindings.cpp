// What JavaScript sees of a Session. src/runtime/engine.ts has the types.
#include <emscripten/bind.h>

#include "tools/web/host/session.hpp"

EMSCRIPTEN_BINDINGS(session) {
  using lw::web::Session;
  using lw::web::val;
  emscripten::class_<Session>("Session")
      .constructor<const val&, const val&, const val&>()
      .function("runFile", &Session::run_file)
      .function("importModule", &Session::import_module)
      .function("startPage", &Session::start_page)
      .function("startPjs", &Session::start_pjs)
      .function("runDue", &Session::run_due)
      .function("wantsFrame", &Session::wants_frame)
      .function("beginFrame", &Session::begin_frame)
      .function("stop", &Session::stop)
      .function("callBack", &Session::call_back)
      .function("handleEvent", &Session::handle_event)
      .function("handleNodeEvent", &Session::handle_node_event)
      .function("settle", &Session::settle)
      .function("endLoan", &Session::end_loan)
      .function("census", &Session::census);
}

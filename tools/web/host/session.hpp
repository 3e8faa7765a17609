// One runtime, which the browser's loop drives. src/runtime/session.ts is the driver.
#pragma once

#include <list>

#include "runtime/interpreter.hpp"
#include "tools/web/host/real_browser.hpp"
#include "tools/web/host/watchdog.hpp"
#include "tools/web/host/web_host.hpp"

namespace lw::web {

/// None of these throws. An error is reported to the world, and ends only what was running.
class Session {
 public:
  /// Without a `document` in the settings, programs have no Browser.
  Session(const val& world, const val& ties, const val& settings);

  // Starting code. What it leaves pending waits for `run_due`.
  /// Files of one dialect share their words and stack. The first one's name is where their imports start.
  void run_file(const std::string& dialect, const std::string& name, const val& bytes);
  void import_module(const std::string& dialect, const std::string& main_file, const std::string& path);
  void start_page(const std::string& dialect);
  /// Takes what `runJob` of src/pjs/jobs.ts gives.
  void start_pjs(const val& job);

  /// Gives the milliseconds until it is worth calling again, or undefined if no timer is set.
  val run_due();
  [[nodiscard]] bool wants_frame() const;
  void begin_frame();
  /// Forgets all that is pending, and ignores all later calls.
  void stop();

  // Calls from the browser, by the number of a loan or of a node's listener.
  void call_back(int loan);
  void handle_event(int loan, const val& event);
  void handle_node_event(int number, const val& event);
  void settle(int loan, bool is_fulfilled, const val& outcome);
  void end_loan(int loan);

  /// Collects garbage, and tells how many objects each side then holds of the other's.
  val census();

 private:
  void enter(const std::function<void()>& action);
  void enter_from_outside(const std::function<void()>& action);
  Interpreter& interpreter(const std::string& dialect, const std::string& main_file = "");
  void handle(Listener& listener, const val& event);

  val world_;
  WebHost host_;
  Runtime runtime_;
  Root<Task> task_;
  std::optional<Root<RealBrowser>> browser_;
  std::optional<Watchdog> watchdog_;
  std::list<Interpreter> interpreters_;
  int depth_ = 0;  // Above 1 while the browser calls back from inside an instruction.
  bool is_stopped_ = false;
};

}  // namespace lw::web

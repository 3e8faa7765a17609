#include "tools/web/host/session.hpp"

#include <fmt/core.h>

#include "core/on_exit.hpp"
#include "dialects/dialects.hpp"
#include "runtime/dialect/page_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/events/promise.hpp"
#include "tools/web/host/browser_node.hpp"
#include "tools/web/host/crossing.hpp"
#include "tools/web/host/options.hpp"
#include "tools/web/host/pjs_jobs.hpp"

namespace lw::web {
namespace {

/// How long jobs may follow each other before the page gets a turn.
constexpr double slice_ms = 10;
/// A hidden page's timers fall behind. Beyond this they are not made up for.
constexpr double greatest_lag_ms = 250;
/// Not much deeper than this, Chromium leaves a listener uncalled and says nothing.
constexpr int most_nested_listeners = 32;

}  // namespace

Session::Session(const val& world, const val& ties, const val& settings)
    : world_(world),
      host_(world),
      runtime_(host_, built_in_dialects(), options_from(settings)),
      task_(runtime_, runtime_.heap.make<Task>(runtime_)) {
  if (settings["patienceMs"].isNumber())
    runtime_.observer = &watchdog_.emplace(runtime_, settings["patienceMs"].as<double>());
  if (is_nullish(settings["document"])) return;
  host_.real_browser =
      &*browser_.emplace(runtime_, runtime_.heap.make<RealBrowser>(runtime_, settings["document"], ties));
  if (const val page = settings["page"]; !is_nullish(page))
    enter([&] { runtime_.open_page(Source::make(text_of(page["name"]), text_of(page["text"]))); });
}

void Session::enter(const std::function<void()>& action) {
  if (is_stopped_) return;
  if (++depth_ == 1 && watchdog_) watchdog_->restart();
  runtime_.postpones_collection = depth_ > 1;  // Removing a node can send `blur`, for one.
  const OnExit leave([&] {
    runtime_.postpones_collection = --depth_ > 1;
    if (is_stopped_ && depth_ == 0) runtime_.events().clear();
  });
  const auto fail = [&](const Error& error) {
    host_.flush();
    if (error.kind == ErrorKind::Interrupt) stop();
    world_.call<void>("report", js_problem(error));
  };
  try {
    action();
    host_.flush();
  } catch (const Error& error) {
    fail(error);
  } catch (const std::exception& failure) {
    fail(Error{ErrorKind::Limit, failure.what()});
  } catch (const Exit& exit) {
    host_.flush();
    stop();
    world_.call<void>("exit", exit.status);
  }
}

void Session::enter_from_outside(const std::function<void()>& action) {
  enter([&] {
    if (depth_ > most_nested_listeners + 1) {
      throw Error{ErrorKind::Range,
                  fmt::format("Call stack overflow: listeners nest past the limit of {}.", most_nested_listeners)};
    }
    if (depth_ == 1) runtime_.events().catch_up();
    action();
  });
}

void Session::stop() {
  is_stopped_ = true;
  if (depth_ == 0) runtime_.events().clear();
}

Interpreter& Session::interpreter(const std::string& dialect, const std::string& main_file) {
  for (Interpreter& each : interpreters_) {
    if (each.dialect().info.name == dialect) return each;
  }
  return interpreters_.emplace_back(runtime_, dialect, main_file);
}

void Session::run_file(const std::string& dialect, const std::string& name, const val& bytes) {
  enter([&] {
    Interpreter& running = interpreter(dialect, name);
    const SourcePtr source = decode_source(name, bytes_of(bytes), running.dialect().info.text_form);
    task_->run(running.compile(source), running.scope());
  });
}

void Session::import_module(const std::string& dialect, const std::string& main_file, const std::string& path) {
  enter([&] {
    Interpreter& running = interpreter(dialect, main_file);
    task_->run(running.dialect().semantics().compile_import(path, running.scope()), running.scope());
  });
}

void Session::start_page(const std::string& dialect) {
  enter_from_outside([&] {
    Interpreter& running = interpreter(dialect);
    running.dialect().pages().start(*task_, running.scope());
  });
}

void Session::start_pjs(const val& job) {
  enter_from_outside([&] { enqueue_pjs_job(**browser_, job); });
}

val Session::run_due() {
  std::optional<double> pause = 0;  // After an error, or at the end of a slice, there may be more to do.
  if (depth_ > 0) return val(*pause);
  enter([&] {
    runtime_.events().catch_up(greatest_lag_ms);
    const double end_of_slice = host_.milliseconds() + slice_ms;
    bool is_cut_short = false;
    const std::optional<double> next = runtime_.events().run_due(
        *task_, [&] { return is_cut_short = is_stopped_ || host_.milliseconds() > end_of_slice; });
    if (!is_cut_short) pause = next;
  });
  return pause && !is_stopped_ ? val(*pause) : val::undefined();
}

bool Session::wants_frame() const { return runtime_.events().wants_frame(); }

void Session::begin_frame() { runtime_.events().begin_frame(); }

void Session::call_back(int loan) {
  enter_from_outside([&] {
    const Loans::Loan lent = (*browser_)->loans.at(loan);
    task_->run([&] {
      task_->registers = {};
      task_->call(static_cast<Function*>(lent.object), *lent.lender);
    });
  });
}

void Session::handle(Listener& listener, const val& event) {
  RealBrowser& browser = **browser_;
  const Root<Listener> kept(runtime_, &listener);  // It may remove itself.
  const Root<Event> own(runtime_, &event_for(browser, event));
  own->current_target = browser.links.node(bridge("nodeOr", event["currentTarget"], browser.links.document));
  listener.handle(*task_, *own);
}

void Session::handle_event(int loan, const val& event) {
  enter_from_outside([&] { handle(*static_cast<Listener*>((*browser_)->loans.at(loan).object), event); });
}

void Session::handle_node_event(int number, const val& event) {
  enter_from_outside([&] {
    if (Listener* listener = (*browser_)->links.node(event["currentTarget"])->listener(number))
      handle(*listener, event);
  });
}

void Session::settle(int loan, bool is_fulfilled, const val& outcome) {
  enter_from_outside([&] {
    const auto [object, lender] = (*browser_)->loans.at(loan);
    (*browser_)->loans.end(loan);
    auto* promise = static_cast<Promise*>(object);
    if (promise == nullptr) return;
    // What a promise gives, such as parsed JSON, is nearly always the program's to keep.
    const Value value = Crossing(**browser_, *lender).to_lw(outcome, PlainData::IsCopied);
    is_fulfilled ? promise->resolve(runtime_, value)
                 : promise->reject(*task_, value, text_of(bridge("describe", outcome)));
  });
}

void Session::end_loan(int loan) { (*browser_)->loans.end(loan); }

val Session::census() {
  runtime_.collect();
  val counts = val::object();
  counts.set("links", browser_ ? (*browser_)->links.size() : 0);
  counts.set("loans", browser_ ? (*browser_)->loans.size() : 0);
  return counts;
}

}  // namespace lw::web

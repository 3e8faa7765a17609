// Stepping in a worker, which cannot wait for its user inside a run. Each move runs the program again from its start,
// on the answers that the world gave before, takes a snapshot at its goal, and abandons the run.
#include <emscripten/bind.h>

#include "dialects/dialects.hpp"
#include "runtime/host/replay_host.hpp"
#include "runtime/interpreter.hpp"
#include "tools/web/host/options.hpp"
#include "tools/web/host/web_host.hpp"
#include "tools/web/workbench/snapshot.hpp"
#include "tools/workbench/inspectable_run.hpp"

namespace lw::web {
namespace {

using workbench::WordRun;

/// Keeps what one run writes. It has no network, since no reply could arrive while it runs.
class CapturingHost final : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  void write(Stream /*stream*/, std::string_view bytes) override {
    output += bytes;
    if (output.size() > 2 * bytes_kept) output = "...\n" + output.substr(output.size() - bytes_kept);
  }
  RequestId start_request(const HttpRequest& /*request*/) override {
    throw Error{ErrorKind::Io, "There is no network here."};
  }

  std::string output;

 private:
  static constexpr std::size_t bytes_kept = 20'000;
};

/// Thrown through the program.
struct Arrived {};

/// Runs to a `Goal` of playground/protocol.ts.
class Move final : public workbench::InspectableRun {
 public:
  Move(const EditedFile& file, const val& goal)
      : file_(file),
        least_number_(goal["number"].as<double>()),
        greatest_depth_(goal["depth"].isNumber() ? goal["depth"].as<unsigned>() : SIZE_MAX),
        position_(goal["position"].isNumber() ? std::optional(goal["position"].as<unsigned>()) : std::nullopt),
        asked_(goal["why"].isString() ? text_of(goal["why"]) : "") {}

  /// C++ code may still catch the error, as a promise does, so the run goes on.
  void before_failure(Task& failed, const Error& error) override {
    WordWatcher::before_failure(failed, error);
    // One error fails each of the nested runs that it leaves. The innermost has the state to see.
    Failure& failure = failures_[workbench::identity(error)];
    if (failure.word != word.number) failure = {word.number, snapshot_for(error)};
  }

  val snapshot_at_failure(const Error& error) {
    const auto found = failures_.find(workbench::identity(error));
    return found == failures_.end() ? snapshot_for(error) : found->second.snapshot;
  }
  val snapshot_at_end() { return snapshot(word, false); }

  val snapshot_at_goal = val::undefined();

 private:
  struct Failure {
    std::uint64_t word = 0;
    val snapshot = val::undefined();
  };

  void before_word(Task& running, const WordRun& next) override {
    InspectableRun::before_word(running, next);
    if (static_cast<double>(next.number) < least_number_ || next.depth > greatest_depth_) return;
    if (position_ && !file_.starts_at(next.place.span(), *position_)) return;
    snapshot_at_goal = snapshot(next, true);
    throw Arrived{};
  }

  val snapshot_for(const Error& error) {
    WordRun failed = word;
    // A compiler meets an unknown word that never begins. It is still the one to ask `why` about.
    if (error.place && !error.unknown_word.empty()) failed.place = error.place;
    return snapshot(failed, false);
  }

  val snapshot(const WordRun& shown, bool is_before_word) {
    if (shown.number == 0) return val::undefined();
    const auto stand_in = stand_in_if_idle(is_before_word);
    return snapshot_of(task(), shown, file_, asked_);
  }

  const EditedFile& file_;
  double least_number_;
  std::size_t greatest_depth_;
  std::optional<std::uint32_t> position_;
  std::string asked_;
  std::map<std::string, Failure> failures_;
};

class Stepper {
 public:
  Stepper(const val& world, const val& request)
      : world_(world),
        replay_(world_),
        dialect_(*find_dialect(built_in_dialects(), text_of(request["dialect"]))),
        options_(options_from(request["settings"])),
        file_(request["file"], dialect_.text_form) {
    options_.optimise_after.reset();
  }

  /// Gives a `Pause`.
  val go(const val& goal) {
    replay_.rewind();
    CapturingHost host(replay_);
    Runtime runtime(host, built_in_dialects(), options_);
    Move move(file_, goal);
    runtime.observer = &move;
    val pause = val::object();
    const auto arrive = [&](std::string_view where, const val& snapshot) {
      pause.set("at", js_text(where));
      pause.set("snapshot", snapshot);
    };
    try {
      Interpreter(runtime, dialect_.name, file_.source->name()).run(file_.source);
      arrive("end", move.snapshot_at_end());
    } catch (const Arrived&) {
      arrive("word", move.snapshot_at_goal);
    } catch (const Exit&) {
      arrive("end", move.snapshot_at_end());
    } catch (const Error& error) {
      arrive("error", move.snapshot_at_failure(error));
      pause.set("problem", file_.problem(error));
    }
    pause.set("output", js_shown(host.output));
    return pause;
  }

 private:
  WebHost world_;
  ReplayHost replay_;
  const DialectInfo& dialect_;
  Options options_;
  EditedFile file_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(stepper) {
  emscripten::class_<Stepper>("Stepper").constructor<const val&, const val&>().function("go", &Stepper::go);
}

}  // namespace lw::web

// Counts which optimised steps a program runs in a row, for tools/pick-superinstructions.
//
//   lw_count_runs --max-steps=N [FLAGS OF lw] FILE
//
// It prints how many steps it has counted, and then a line for each stretch: steps that ran in a row, up to a call or a
// branch that was taken. The line says how often that was, and gives for each step the longest run that could start
// there. Such a run may reach past the branch.
//
//   8000,Dup JumpIf Drop Return,JumpIf Drop Return
#include <fmt/format.h>

#include <unordered_map>

#include "core/ir/superinstruction.hpp"
#include "dialects/dialects.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/inspect/observer.hpp"
#include "runtime/loop/fast_path.hpp"
#include "tools/cli/program.hpp"
#include "tools/cli/repl/terminal.hpp"

namespace lw {
namespace {

constexpr std::size_t max_run = Superinstruction::max_length;
// A loop may take no branch for millions of steps. Past this many, its stretch ends with the round.
constexpr std::size_t long_stretch = 40;

using FastPath = Outcome (*)(LoopState&);

constexpr FastPath fast_paths[] = {
#define LW_OP(name, ...) run_fast_path<Op::name>,
#include "core/ir/instructions.def"
};

/// What the selector sees of a step.
struct Part {
  Op op = Op::Label;  // It does nothing, so it can fill the rest of a run.
  bool is_unified = false;
};

Part part_of(const Step& step) { return {step.op, step.rule == Rule::UnifiedNumbers}; }

bool ends_run(Op op) { return info(op).flow == Flow::Call || info(op).flow == Flow::Stop; }

/// What such a step does to the window is not declared: it may become any instruction.
bool runs_a_name(Op op) { return info(op).flow == Flow::Call && info(op).operand == OperandKind::Name; }

Reach reach_of(std::span<const Part> run) {
  std::array<Part, max_run> parts;
  std::copy(run.begin(), run.end(), parts.begin());
  return std::apply([](auto... each) { return Reach{each.op...}; }, parts);
}

bool can_be_joined(std::span<const Part> run) {
  std::optional<bool> is_unified;
  for (std::size_t index = 0; index < run.size(); ++index) {
    const Part part = run[index];
    const std::span<const Part> rest = run.subspan(index + 1);
    if (runs_a_name(part.op) || (ends_run(part.op) && !rest.empty())) return false;
    // The one check of the depth cannot know what lies beneath inputs that an operand counts.
    if (info(part.op).counts_inputs() && reach_of(rest).below > 0) return false;
    if (info(part.op).rule != RuleKind::Numbers) continue;
    if (is_unified.value_or(part.is_unified) != part.is_unified) return false;
    is_unified = part.is_unified;
  }
  const Reach reach = reach_of(run);
  return reach.below + reach.above <= Window::max_held;
}

std::string longest_run(std::span<const Part> parts) {
  std::string text;
  for (std::size_t length = 1; length <= std::min(parts.size(), max_run); ++length) {
    if (length > 1 && !can_be_joined(parts.first(length))) break;
    const Part last = parts[length - 1];
    text += fmt::format("{}{}{}", length > 1 ? " " : "", info(last.op).name, last.is_unified ? ":unified" : "");
  }
  return text;
}

class Stretch {
 public:
  [[nodiscard]] std::size_t length() const { return length_; }
  void add(Part part) {
    add_part(part);
    ++length_;
  }
  /// Adds what would have followed the branch, as the selector sees it.
  void look_ahead(const Step* step) {
    for (std::size_t count = 1; count < max_run; ++count) {
      add_part(part_of(*step));
      if (ends_run(step->op)) return;
      step = info(step->op).flow == Flow::Jump ? step->target : step + 1;
    }
  }

  [[nodiscard]] std::string describe() const {
    std::vector<Part> parts;
    for (std::size_t index = 0; index < bytes_.size(); index += 2)
      parts.push_back({static_cast<Op>(bytes_[index]), bytes_[index + 1] != 0});
    std::string text;
    for (std::size_t index = 0; index < length_; ++index) text += "," + longest_run(std::span(parts).subspan(index));
    return text;
  }

  bool operator==(const Stretch&) const = default;
  struct Hash {
    std::size_t operator()(const Stretch& stretch) const { return std::hash<std::string>{}(stretch.bytes_); }
  };

 private:
  void add_part(Part part) {
    bytes_.push_back(static_cast<char>(part.op));
    bytes_.push_back(static_cast<char>(part.is_unified));
  }

  std::string bytes_;  // Two for each part. A string is quick to fill and to hash even in an unoptimised build.
  std::size_t length_ = 0;
};

/// It runs the fast paths itself, to see which decline, and leaves those steps to the task.
class RunCounter final : public Observer {
 public:
  explicit RunCounter(std::uint64_t max_steps) : max_steps_(max_steps) {}

  void before_step(Task& task) override {
    LoopState state(task);
    while (!state.step->routine->is_baseline() && run_stretch(state)) continue;
    task.step = task.next = state.step;
    task.stack.top = state.top;
  }

  [[nodiscard]] std::string report() const {
    std::string text = fmt::format("{}\n", steps_);
    for (const auto& [stretch, count] : counts_) text += fmt::format("{}{}\n", count, stretch.describe());
    return text;
  }

 private:
  /// Tells whether the fast paths can go on.
  bool run_stretch(LoopState& state) {
    if (steps_ >= max_steps_) throw Exit{0};
    Stretch stretch;
    bool is_handled = true;
    while (stretch.length() < long_stretch || state.step->op != Op::Loop) {
      const Step* step = state.step;
      const Part part = part_of(*step);
      ++steps_;
      state.task->next = nullptr;  // Only a call of C++ code sets it.
      is_handled = fast_paths[static_cast<std::size_t>(part.op)](state) == Outcome::Jumped;
      if (!is_handled || (state.task->next != nullptr && part.op != Op::CallNative)) break;
      stretch.add(part);
      const bool has_branched = info(part.op).flow == Flow::Branch && state.step != step + 1;
      if (has_branched) stretch.look_ahead(step + 1);
      if (has_branched || ends_run(part.op)) break;
    }
    if (stretch.length() > 0) ++counts_[stretch];
    return is_handled;
  }

  std::unordered_map<Stretch, std::uint64_t, Stretch::Hash> counts_;
  std::uint64_t steps_ = 0;
  std::uint64_t max_steps_;
};

std::string count_runs(const Request& request, NativeHost& host) {
  Program program(request, host);
  Options options = program.options();
  options.compile_after.reset();
  RunCounter counter(std::exchange(options.limits.steps, {}).value_or(std::numeric_limits<std::uint64_t>::max()));
  MutedHost muted(program.world());
  Runtime runtime(muted, request.dialects, options);
  runtime.observer = &counter;
  try {
    run_in(runtime, request, program, host);
  } catch (const Exit& exit) {
    if (exit.status != 0) throw;
  }
  return counter.report();
}

}  // namespace
}  // namespace lw

int main(int argc, char** argv) {
  lw::NativeHost host;
  try {
    fmt::print("{}", lw::count_runs(lw::parse_flags(argc, argv, lw::built_in_dialects(), host), host));
    return 0;
  } catch (const lw::Exit& exit) {
    host.flush();
    return exit.status;
  } catch (const lw::UsageError& error) {
    host.write(lw::Stream::Errors, error.message + "\n");
  } catch (const lw::Error& error) {
    lw::show_error(host, error);
  } catch (const std::exception& failure) {
    lw::show_error(host, lw::Error{lw::ErrorKind::Unknown, failure.what()});
  }
  return lw::status_error;
}

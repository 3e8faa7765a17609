// Follows one run of a program, and keeps alive what there is to inspect, also after its end.
#pragma once

#include "core/on_exit.hpp"
#include "runtime/runtime.hpp"
#include "tools/workbench/word_watcher.hpp"

namespace lw::workbench {

class InspectableRun : public WordWatcher {
 public:
  /// Only once a word has begun.
  [[nodiscard]] Task& task() const { return **task_; }

  /// An idle task runs no code, and so has no scope to ask about. While the result lives, the latest code of the
  /// top level stands in.
  [[nodiscard]] auto stand_in_if_idle(bool is_before_word) const {
    Step* const step = task().step;
    if (step->op == Op::Halt && !is_before_word && latest_top_step_ != nullptr) task().step = latest_top_step_;
    return OnExit([this, step] { task().step = step; });
  }

  WordRun word;  // The latest to begin.

 protected:
  void before_word(Task& running, const WordRun& next) override {
    word = next;
    if (!task_ || &task() != &running) task_.emplace(running.runtime, &running);
    if (running.step->op != Op::Halt && (next.depth == 0 || !top_routine_)) {
      latest_top_step_ = running.step;
      top_routine_.emplace(running.runtime, running.step->routine);
    }
  }

 private:
  std::optional<Root<Task>> task_;
  std::optional<Root<Routine>> top_routine_;
  Step* latest_top_step_ = nullptr;
};

/// Equal for the failures that one error causes as it leaves nested runs.
inline std::string identity(const Error& error) { return (error.place ? error.place.describe() : "") + error.message; }

}  // namespace lw::workbench

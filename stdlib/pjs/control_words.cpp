// Words that run blocks, now or as tasks, and words that wait.
#include <cmath>

#include "runtime/events/waiting.hpp"
#include "stdlib/js_values/math.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

void pause(Task& task, double ms) {
  task.runtime.events().set_timer(ms > 0 ? js::round_half_up(ms) : 0, suspend(task));
}

/// The kept stack holds, from the top: the counter, the first count that is too high, and the block.
/// The block is kept first, while the optimiser can still see which one it is.
void emit_times(Builder& code, Runtime& runtime) {
  code.emit(Op::Swap).keep(Type::Function);
  constexpr auto floor = [](Heap& heap, Value n) { return UnifiedNumber{std::floor(number_of(heap, n))}; };
  constexpr auto limit = [](Number n) { return count_below(n.real()); };
  code.emit(Op::Floor, js::number_rule, make_native(runtime, "floor", native(floor)));
  code.emit(Op::PushUnified, 1.0).emit(Op::Add, js::number_rule);
  code.emit(Op::CountBelow, make_native(runtime, "limit", native(limit)));
  code.emit(Op::Keep).emit(Op::PushInteger, std::int64_t{1}).emit(Op::Keep);
  code.loop([&](Label done) {
    code.emit({.op = Op::CountUp, .operand = done, .rule = js::number_rule}).emit_with(Op::CallKept, 2);
  });
  code.emit_with(Op::Forget, 3);
}

}  // namespace

void start_task(Task& task, Function* block) {
  task.runtime.events().enqueue(make_guest_task(task, block, task.top_values(task.depth())));
}

void add_block_words(Vocabulary& words) {
  words.add({"do", "( block -- )", "Run the block.", {"2 (: 3 +) do log", "5"}}, Op::Call);
  words.add({"!", "( block -- )", "Run the block, as do does.", {"2 (: 3 +) ! log", "5"}}, Op::Call);
  words.add_ir({"times",
                "( block n -- ... )",
                "For each whole number from 1 to n, push it and run the block.",
                {"[(: 10 *) 3 times] log", "[ 10, 20, 30 ]"}},
               emit_times);
}

void add_task_words(Vocabulary& words) {
  words.add({"&",
             "( block -- )",
             "Queue a task that runs the block on a copy of the stack, and go on.",
             {"1 (: 10 + log) & drop", "11"}},
            [](Task& task, Function* block) { start_task(task, block); });
  words.add({"wait", "( ms -- )", "Let other tasks run for this many milliseconds.", {"1 wait {awake} log", "awake"}},
            [](Task& task, Value ms) { pause(task, number_of(task.heap(), ms)); });
  words.add({"frame",
             "( -- )",
             "Wait for one frame of animation. Outside a browser that is 16 ms.",
             {"frame {next} log", "next"}},
            [](Task& task) { task.runtime.events().set_frame_timer(suspend(task)); });
}

}  // namespace lw::pjs

#include <catch2/catch.hpp>

#include <thread>

#include "tests/support/run.hpp"

namespace lw::test {
namespace {

void start(Machine& machine, Task& task, const std::string& code) {
  task.start(machine.interpreter.compile(Source::make("main", code))->code->procedure_for(machine.interpreter.scope()));
}

}  // namespace

TEST_CASE("A task can pause after any instruction, and go on in the quick loop") {
  const std::string program =
      ": f dup 0 > ( 1 - f 2 + ) if ; ( ( 1 ( f ) dip + ) [1, 2] map print oops ) ( code print ) try";
  const Options options = GENERATE(unoptimised(), optimised_after(0));
  bool was_paused = true;
  int pause = 0;
  for (; was_paused; ++pause) {
    Machine machine("plorth", options);
    Task& task = machine.interpreter.task();
    start(machine, task, program);
    for (int i = 0; i < pause; ++i) task.run_next_step();
    was_paused = !task.is_finished();
    machine.runtime.collect();
    task.resume();
    REQUIRE(machine.host.output == "3, 52");
  }
  CHECK(pause > 50);
}

TEST_CASE("Two tasks take turns inside map") {
  Machine machine("plorth");
  const Root<Task> other(machine.runtime, machine.runtime.heap.make<Task>(machine.runtime));
  Task& task = machine.interpreter.task();
  start(machine, task, "( dup print ) [1, 2, 3] map");
  start(machine, *other, "( dup print ) ['a', 'b', 'c'] map");
  while (!task.is_finished()) {
    task.run_next_step();
    other->run_next_step();
  }
  CHECK(machine.host.output == "1a2b3c");
}

TEST_CASE("The limit on depth falls at the same call with and without the optimiser") {
  const std::string program =
      ": helper ( dive ) call ; : dive 1 + true ( helper ) if ; 0 ( dive ) ( drop print ) try 0 dive";
  const std::size_t limit = GENERATE(5, 47, 48, 49, 50, 51, 52, 1000, 1001, 1002, 1003);
  const Result plain = run("plorth", program, {.limits = {.call_depth = limit}, .optimise_after = std::nullopt});
  CHECK(std::stoul(plain.output) == limit / 4);
  CHECK_THAT(plain.error, Catch::Contains("Call stack overflow.") && Catch::Contains("--max-depth"));
  CHECK(run("plorth", program, {.limits = {.call_depth = limit}, .optimise_after = 1}) == plain);
}

TEST_CASE("The limit on steps is exact, and cannot be caught") {
  CHECK(run("plorth", "1 2 + print", {.limits = {.steps = 5}}) == Result{"3", ""});
  CHECK_THAT(run("plorth", "1 2 + print", {.limits = {.steps = 4}}).error, Catch::Contains("4 steps (--max-steps)"));
  CHECK(run("plorth", "( ( true ) ( ) while ) ( 1 print ) try", {.limits = {.steps = 1000}}).output.empty());
}

TEST_CASE("An interrupt stops any endless program, and leaves the interpreter usable") {
  const std::string endless = GENERATE("( true ) ( ) while", ": f dup 0 > ( 1 - dup f f ) ( drop ) if-else ; 99 f");
  Machine machine("plorth");
  std::thread user([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    machine.runtime.is_interrupted = true;
  });
  const Result stopped = machine.run("( " + endless + " ) ( 'caught' print ) try");
  user.join();
  CHECK(stopped.output.empty());
  CHECK_THAT(stopped.error, Catch::Contains("Interrupted"));
  CHECK(machine.run("1 2 + print").output == "3");
}

}  // namespace lw::test

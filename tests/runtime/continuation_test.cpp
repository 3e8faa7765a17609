// A wait copies shallow calls, and takes the stacks of deep ones. No program can tell which.
#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw::test {
namespace {

std::string after_waiting(std::string_view dialect, const std::string& code, std::size_t call_depth = 100000) {
  Options options{.limits = {.call_depth = call_depth}, .optimise_after = std::nullopt, .virtual_time = 1e9};
  const Result baseline = run(dialect, code, options);
  options.optimise_after = 0;
  CHECK(run(dialect, code, options) == baseline);
  options.optimise_after = 5;
  options.collection = Collection::AfterEveryAllocation;
  CHECK(run(dialect, code, options) == baseline);
  return baseline.output + baseline.error;
}

}  // namespace

TEST_CASE("Deep tasks take turns, each with its own stack and selection") {
  CHECK(after_waiting("pjs",
                      "(: dup 0 > -> object sel dup .=n 0 wait dup decr sum + 0 wait .n +) :sum "
                      "1000 (: 80 sum + log) & (: 90 sum + log) & drop 7 70 sum + log") == "4977\n7480\n9190\n");
}

TEST_CASE("A word that is redefined while deep calls wait has its new meaning on their way back") {
  CHECK(after_waiting("pjs",
                      "(: 1) :unit (: dup 0 > -> decr count unit +; 5 wait) :count "
                      "(: 1 wait (: 2) :unit) & 100 count log") == "200\n");
}

TEST_CASE("Deep calls wait only up to the one that detaches") {
  CHECK(after_waiting("oh",
                      "wait recursive sum bind n if n then promise timeout 1 n resolve end end n 1 - sum + "
                      "else 0 end ; : deep 80 sum log ; : twice 60 sum log 'inner log deep ; "
                      "no-wait : start twice 'detached log ; start") == "detached\n1830\ninner\n3240\n");
}

TEST_CASE("An error after deep waits has the backtrace, and the limit on depth, of calls that never waited") {
  const std::string dive =
      GENERATE("(: dup 0 > -> 0 WAIT decr dive 1 +; nope) :dive 90 dive", "(: 0 WAIT log dive 1 +) :dive 1 dive");
  const auto with = [&](const char* word) {
    return after_waiting("pjs", std::string(dive).replace(dive.find("WAIT"), 4, word), 200);
  };
  const auto backtrace_of = [](const std::string& report) { return report.substr(report.rfind('^')); };
  CHECK(backtrace_of(with("wait")) == backtrace_of(with("drop")));
}

TEST_CASE("Waiting at each level of a recursion copies each call only a few times") {
  const auto [dialect, program] = GENERATE(table<std::string, std::string>({
      {"pjs", "(: dup 0 > -> 0 wait dup decr sum +) :sum (: 10000 sum log) &"},
      {"oh", "wait recursive sum bind n if n then promise n resolve end n 1 - sum + else 0 end ; 10000 sum log"},
  }));
  Machine machine(dialect, {.virtual_time = 1e9});
  CHECK(machine.run(program) == Result{"50005000\n", ""});
  // Copying at each level would fill the heap some hundreds of times.
  CHECK(machine.runtime.heap.collections() < 30);
}

}  // namespace lw::test

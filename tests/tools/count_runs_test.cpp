// The counter behind tools/pick-superinstructions.
#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {
namespace {

std::string runs_counted_in(const std::string& arguments) {
  const std::filesystem::path counter = std::filesystem::path(LW_BINARY).parent_path() / "tools/lw_count_runs";
  const conform::Outcome outcome = Folder().shell("\"" + counter.string() + "\" --optimise-after=0 " + arguments);
  REQUIRE(outcome.status == 0);
  return outcome.output;
}

}  // namespace

TEST_CASE("lw_count_runs gives the longest run that fits the window at each step") {
  CHECK_THAT(runs_counted_in("-d plorth -e '1 2 3 rot dup dup'"),
             Catch::Contains("\n1,PushInteger PushInteger PushInteger Rot,PushInteger PushInteger Rot Dup,"
                             "PushInteger Rot Dup,Rot Dup,Dup Dup Return,Dup Return,Return\n"));
}

TEST_CASE("lw_count_runs puts no step that declines into a run") {
  CHECK_THAT(runs_counted_in("-d plorth -e '1.5 dup & dup'"), Catch::Contains("\n1,PushReal Dup,Dup\n"));
}

TEST_CASE("lw_count_runs stops an endless loop") {
  CHECK(std::stoi(runs_counted_in("--max-steps=1000 -d plorth -e '( true ) ( ) while'")) == Approx(1000).margin(50));
}

}  // namespace lw::test

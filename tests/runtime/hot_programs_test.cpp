// Generated programs whose types, shapes, callees and meanings change while they are hot. See hot_programs/.
#include <catch2/catch.hpp>

#include "runtime/host/native/native_host.hpp"
#include "tests/support/defined.hpp"
#include "tests/support/grammar.hpp"

namespace lw::test {
namespace {

std::string hot_file(const std::string& name) {
  return NativeHost().read_file(LW_SOURCE_DIR "/tests/runtime/hot_programs/" + name);
}

struct HotRun {
  Result result;
  bool has_collected;
};

HotRun run_hot(const std::string& dialect, const std::string& program, const Options& options) {
  Machine machine = dialect == "lox" ? lox_language().machine(options) : Machine(dialect, options);
  machine.host.files["support.plorth"] = hot_file("support.plorth");
  return {machine.run(program), machine.runtime.heap.collections() > 0};
}

/// Languages of cells share a grammar, and make no garbage.
enum class Values { Cells, OnTheHeap };

void compare_tiers(const std::string& dialect, unsigned programs, Values values) {
  Grammar grammar;
  grammar.add_rules(hot_file(dialect + ".grammar"));
  if (values == Values::Cells) grammar.add_rules(hot_file("cells.grammar"));
  std::vector<Options> tiers{{.optimise_after = 2, .compile_after = std::nullopt}};
  for (const Options& jit : eager_jit_options()) tiers.push_back(jit);

  unsigned finished = 0;
  for (unsigned seed = first_seed(programs); seed < first_seed(programs) + programs; ++seed) {
    const std::string program = grammar.program(seed);
    INFO("seed " << seed << "\n" << program);
    const Result plain = run_hot(dialect, program, unoptimised()).result;
    // Some end with a mistake on purpose, for its backtrace. Before that each prints this.
    const bool has_finished = plain.output.find("finished") != std::string::npos;
    finished += has_finished ? 1 : 0;
    for (const Options& tier : tiers) {
      INFO("optimised after " << *tier.optimise_after);
      const HotRun hot = run_hot(dialect, program, tier);
      REQUIRE(hot.result == plain);
      // --gc-stress cannot do this, since machine code then leaves all allocation to C++.
      if (has_finished && values == Values::OnTheHeap) REQUIRE(hot.has_collected);
    }
  }
  CHECK(finished * 4 >= programs * 3);
}

}  // namespace

TEST_CASE("All tiers agree on hot oh") { compare_tiers("oh", 8, Values::OnTheHeap); }
TEST_CASE("All tiers agree on hot PJS") { compare_tiers("pjs", 8, Values::OnTheHeap); }
TEST_CASE("All tiers agree on hot Plorth") { compare_tiers("plorth", 8, Values::OnTheHeap); }
TEST_CASE("All tiers agree on hot Lox") { compare_tiers("lox", 8, Values::OnTheHeap); }
TEST_CASE("All tiers agree on hot okami") { compare_tiers("okami", 20, Values::Cells); }
TEST_CASE("All tiers agree on hot PropulsionScript") { compare_tiers("propulsion", 20, Values::Cells); }

}  // namespace lw::test

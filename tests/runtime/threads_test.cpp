// Runtimes share nothing. ThreadSanitizer watches this test in the `threads` preset.
#include <catch2/catch.hpp>

#include <thread>

#include "tests/support/run.hpp"

namespace lw::test {
namespace {

struct Sample {
  std::string_view dialect;
  std::string code;
  std::string output;
};

/// Between them they optimise, collect, import, wait, fail, and use a document.
const std::vector<Sample> samples{
    {"plorth", R"("assert" import : fib dup 2 >= ( dup 1 - fib swap 2 - fib + ) if ; 15 fib println)", "610\n"},
    {"plorth", R"("" ( "é" + upper-case ) 2000 times length println ( absent ) ( drop "caught" println ) try)",
     "2000\ncaught\n"},
    {"plorth", "0 ( 1array ( 1 + ) swap map extract ) 30000 times println", "30000\n"},
    {"okami", ": fib [dup 2 >=] if [dup 1- fib swap 2 - fib +] then ; 15 fib .", "610 "},
    {"propulsion", ": square [dup *] ; 12 square .", "144 "},
    {"oh",
     "0 100 { + } times log (p.a \"x\") drop '<b>1</b> body.innerHTML! document (b) --querySelector .text-content log",
     "4950\n1\n"},
    {"oh", "wait window.Promise (2.5) --resolve window.JSON swap 1 list --stringify log", "2.5\n"},
    {"pjs", "(: 1 wait {late} log) & <svg> <circle/> </svg>. 0 (: +) 100 times log", "5050\nlate\n"},
};

}  // namespace

TEST_CASE("Two runtimes run on two threads") {
  std::array<std::vector<Result>, 2> results;
  const auto run_all = [](std::vector<Result>& mine) {
    for (const Sample& sample : samples) mine.push_back(run(sample.dialect, sample.code, optimised_after(2)));
  };
  std::thread other(run_all, std::ref(results[0]));
  run_all(results[1]);
  other.join();

  for (const std::vector<Result>& each : results) {
    for (std::size_t index = 0; index < samples.size(); ++index)
      CHECK(each.at(index) == Result{samples[index].output, ""});
  }
}

}  // namespace lw::test

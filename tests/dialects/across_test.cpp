// Calls between every ordered pair of dialects.
#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw::test {
namespace {

/// How each dialect says the few things that these tests need. `{}` stands for a path.
struct Speaker {
  std::string dialect;
  std::string load;
  std::string library;   // `pass` hands a value back, `run` calls one, `next` adds 1, and `break` fails.
  std::string hot_loop;  // Runs `next` on the top value 100 times.
};

const std::vector<Speaker> speakers{
    {"plorth", "'{}' import ", ": pass dup drop ; : run call ; : next 1 + ; : break clear drop ;",
     "( next ) 100 times"},
    {"okami", "use: {} ", ": pass [dup drop]; : run [execute]; : next [1+]; : break [0 @];",
     ": hot [0 100] rfor [swap next swap 1+] (next) ; hot"},
    {"propulsion", "use: {} ", ": pass [this drop]; : run [execute]; : next [1+]; : break [0 @];",
     ": hot [100] loop [alt next alt 1- 0=?] until [drop]; hot"},
    {"oh", "load {} import-all ", ": pass dup drop ; : run eval ; : next 1 + ; : break r drop ;",
     "100 { drop next } times"},
    {"pjs", "{{{}}} vocab ", "(: dup drop) :pass (: !) :run (: incr) :next (: nowhere) :break",
     "(: drop next) 100 times"},
};

const std::map<std::string, std::string> value_makers{
    {"values.plorth", R"(: show >source print " " print ; : catch ( code show ) try ;
      : v0 null ; : v1 true ; : v2 7 ; : v3 0.5 ; : v4 "é" ; : v5 [1, [null, {"k": ["x"]}]] ; : v6 ( 40 2 + ) ;
      : v7 "s" >symbol ; : v8 "no" value-error ;)"},
    {"values.oh", ": v9 1000000 3 * ; : v10 (1 (2.5 a) nil) ; : v11 (k (3000000)) object ; : v12 { 5 } ;"},
};
constexpr int value_count = 12;

Result run_pair(const Speaker& caller, const Speaker& callee, const std::string& code, const Options& options) {
  Machine machine(caller.dialect, options);
  machine.host.files = value_makers;
  const std::string library = fmt::format("lib{}", find_dialect(built_in_dialects(), callee.dialect)->extension);
  machine.host.files[library] = callee.library;
  std::string program = caller.dialect == "okami" ? "' next alias: (next) " : "";
  for (const std::string& path : {std::string("values.plorth"), std::string("values.oh"), library})
    program += fmt::format(fmt::runtime(caller.load), "./" + path);
  return machine.run(program + code);
}

}  // namespace

TEST_CASE("Every kind of value crosses between every pair of dialects, also nested") {
  const Speaker caller = GENERATE(from_range(speakers));
  const Speaker callee = GENERATE(from_range(speakers));
  const Options options =
      GENERATE(unoptimised(), optimised_after(0), Options{.collection = Collection::AfterEveryAllocation});
  INFO(caller.dialect << " calls " << callee.dialect);
  std::string code;
  for (int value = 0; value < value_count; ++value) code += fmt::format("v{} pass show ", value);
  CHECK(
      run_pair(caller, callee, code + "v6 run show v12 run show v9 next show", options) ==
      Result{
          R"(null true 7 0.5 "é" [1, [null, {"k": ["x"]}]] (40 2 +) s <Value error: no> 3000000 [1, [2.5, "a"], null] {"k": [3000000]} )"
          "42 5 3000001 ",
          ""});
}

TEST_CASE("A hot call across dialects gives the same result, and an error the same backtrace") {
  const Speaker caller = GENERATE(from_range(speakers));
  const Speaker callee = GENERATE(from_range(speakers));
  INFO(caller.dialect << " calls " << callee.dialect);
  const std::string code = "v2 " + caller.hot_loop + " show break";
  const Result plain = run_pair(caller, callee, code, unoptimised());
  CHECK(plain.output == "107 ");
  CHECK_THAT(plain.error, Catch::Contains(" at lib.") && Catch::Contains("in the top level at main:1:"));
  CHECK(run_pair(caller, callee, code, optimised_after(1)) == plain);
}

TEST_CASE("A caught error leaves okami's return stack as it was") {
  Machine machine("plorth");
  machine.host.files["a.ok"] = ": deep [1 >r 0 @]; : fails [deep deep]; : level [rsbounds -];";
  CHECK(machine.run("'./a.ok' import level ( ( fails ) ( drop ) try ) 100 times level = print") == Result{"true", ""});
}

TEST_CASE("okami modules do not see each other's words") {
  Machine machine("plorth");
  machine.host.files = {{"a.ok", ": + [*]; : times [+];"}, {"b.ok", ": plus [+];"}};
  CHECK(machine.run("'./a.ok' import './b.ok' import 3 4 plus print 'times' locals has? print").output == "7true");
}

TEST_CASE("A built-in word keeps its own dialect when another calls it") {
  Machine machine("plorth");
  machine.host.files["a.oh"] = ": evaluator 'eval-string find ; : run eval ;";
  CHECK(machine.run("'./a.oh' import '6 7 *' evaluator call print 1 ( 0 > ) negate run print") ==
        Result{"42false", ""});
}

TEST_CASE("Wherever the limit on steps stops an import, the importer keeps its stack") {
  constexpr std::uint64_t first_step_of_import = 5;
  std::uint64_t steps = first_step_of_import;
  for (bool is_cut_short = true; is_cut_short; ++steps) {
    Machine machine("plorth", {.limits = {.steps = steps}});
    machine.host.files["lib.plorth"] = "4";
    is_cut_short = machine.run("1 2 3 './lib' import").error.find("--max-steps") != std::string::npos;
    machine.interpreter.recover_stack();
    Task& task = machine.interpreter.task();
    INFO(steps);
    REQUIRE(task.stack.top >= task.stack.bottom + 3);
    CHECK(task.stack.bottom[2].as<std::int64_t>() == 3);
  }
  CHECK(steps > first_step_of_import + 5);
}

TEST_CASE("A module that goes on after it was given up stays inside the stack") {
  Machine machine("oh");
  machine.host.files["late.oh"] = "wait promise document.body 'click handler 1 resolve end end 'resumed log";
  CHECK_THAT(machine.run("1 2 3").error + machine.run("load late.oh").error, Catch::Contains("never comes"));
  machine.interpreter.recover_stack();
  CHECK(machine.run("document.body ~click") == Result{"resumed\n", ""});
  CHECK(machine.interpreter.task().stack.floor == machine.interpreter.task().stack.bottom);
}

}  // namespace lw::test

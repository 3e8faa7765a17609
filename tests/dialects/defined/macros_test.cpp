// Macros in each dialect, and the limits on all that runs before a program does.
#include <catch2/catch.hpp>

#include "tests/support/defined.hpp"

namespace lw::test {
namespace {

constexpr std::string_view helper_language = R"(lang 1
language helper .helper
Program = 'tree'    => (define 'm' (function '' ['parts'] (list "negate" (element 'parts' 0))))
        / 'cycle'   => (define 'm' (function '' ['parts'] (let [['l' (list "do")]] (add-element 'l' 'l') 'l')))
        / 'loop'    => (define 'm' (function '' ['parts'] (while true null)))
        / 'recurse' => (define 'm' (function '' ['parts'] (call 'm' 'parts')))
        / 'grow'    => (define 'm' (function '' ['parts'] (while true (set 'parts' (list 'parts')))))
        / 'import'  => (import "a.test"))";

std::string with_macro(std::string_view dialect, std::string_view code) {
  return definition_of(fmt::format("Program = 'go' => (write (m 7))\nmacros m in {} \"\"\" {} \"\"\"", dialect, code));
}

Result run_with_helper(const std::string& definition, const Options& options = {}) {
  Defined language(definition);
  language.add(std::string(helper_language));
  Machine machine = language.machine(options);
  machine.host.files["a.test"] = "go";
  return machine.run("go");
}

/// Interrupts the program as soon as it has written anything.
struct InterruptingHost : MemoryHost {
  void write(Stream /*stream*/, std::string_view /*bytes*/) override { runtime->is_interrupted = true; }

  Runtime* runtime = nullptr;
};

ErrorKind kind_when_interrupted(const std::string& declarations, const std::string& program) {
  defined::LanguageList list(built_in_dialects());
  list.add(Source::make("test.lang", definition_of(declarations)), "");
  InterruptingHost host;
  Runtime runtime(host, list.all());
  host.runtime = &runtime;
  try {
    Interpreter(runtime, "test").run(Source::make("main", program));
  } catch (const Error& error) {
    return error.kind;
  }
  return ErrorKind::Unknown;
}

// Its tree is small, but has each part in two places.
constexpr std::string_view doubling_rules = "Program = a:Program '.' => [a a] / '.' => null\n";

}  // namespace

TEST_CASE("A macro may be written in any dialect") {
  const auto [dialect, code] = GENERATE(table<std::string, std::string>({
      {"plorth", R"(: m 0 swap @ nip ["negate"] push ;)"},
      {"oh", ": m 0 get-property bind x 'negate x 2 list ;"},
      {"pjs", "(: 0 get [{negate} 2 nth] swap drop) :m"},
      {"okami", ": m [-7] ;"},
      {"helper", "tree"},
  }));
  CAPTURE(dialect);
  CHECK(run_with_helper(with_macro(dialect, code)) == Result{"-7", ""});
  CHECK(run_with_helper(with_macro(dialect, code), {.collection = Collection::AfterEveryAllocation}) ==
        Result{"-7", ""});
}

TEST_CASE("The limits stop a macro in any dialect") {
  const auto [dialect, code, flag] = GENERATE(table<std::string, std::string, std::string>({
      {"plorth", ": m ( true ) ( ) while ;", "--max-steps"},
      {"plorth", ": m m 1 ;", "--max-depth"},
      {"plorth", ": m ( true ) ( 1 narray ) while ;", "--max-memory"},
      {"oh", ": m while 1 do end ;", "--max-steps"},
      {"oh", "recursive m m 1 ;", "--max-depth"},
      {"pjs", "(: (1 while)) :m", "--max-steps"},
      {"pjs", "(: m 1) :m", "--max-depth"},
      {"okami", ": m begin [0] until ;", "--max-steps"},
      {"helper", "loop", "--max-steps"},
      {"helper", "recurse", "--max-depth"},
      {"helper", "grow", "--max-memory"},
  }));
  CAPTURE(dialect, code);
  Limits limits{.call_depth = 100};
  if (flag == "--max-memory") limits.memory_bytes = 2 << 20;
  if (flag == "--max-steps") limits.steps = 50'000;
  const std::string error = run_with_helper(with_macro(dialect, code), {.limits = limits}).error;
  CHECK_THAT(error, Catch::Contains(flag) && Catch::Contains("main:1:1: note: the macro `m' was at work on this"));
}

TEST_CASE("A macro cannot give a tree that holds itself, nor load its own language") {
  CHECK_THAT(run_with_helper(with_macro("helper", "cycle")).error, Catch::Contains("an array that holds itself"));
  for (const auto& [dialect, code] : {std::pair{"helper", "import"}, {"test", "go"}, {"plorth", "'a.test' import"}})
    CHECK_THAT(run_with_helper(with_macro(dialect, code)).error,
               Catch::Contains("cannot load a file in that language"));
}

TEST_CASE("The limits stop programs, the prelude, patterns and the matcher") {
  const auto [declarations, length, message] = GENERATE(table<std::string, std::size_t, std::string>({
      {"Program = '.' => (try (while true null) 'e' 1)", 1, "--max-steps"},
      {"Program = '.' => (call 'f')\ntail-calls\nfunction f [] => (call 'f')", 1, "--max-steps"},
      {"Program = '.' => (call 'f')\nfunction f [] => (call 'f')", 1, "--max-depth"},
      {"Program = '.' => (let [['l' 1]] (while true (set 'l' (list 'l'))))", 1, "--max-memory"},
      {"Program = '.'\nprelude (while true null)", 1, "--max-steps"},
      {"Program = '.'\nfunction f [] => (call 'f')\nprelude (call 'f')", 1, "--max-depth"},
      {"Program = '.'\nprelude (let [['l' 1]] (while true (set 'l' (list 'l'))))", 1, "--max-memory"},
      {"Program = '.' => (m)\nmacro (m) => (m)", 1, "--max-steps"},
      {"Program = '.' => (m 1)\nmacro (m x...) => (m x... x...)", 1, "--max-memory"},
      {"Program = '.' => (m)\nmacro (m) => (add (m) 1)", 1, "--max-memory"},
      {"Program = '.' => (m)\nmacro (m) => (not (m))", 1, "a macro that always uses itself never ends"},
      {std::string(doubling_rules), 60, "--max-memory"},
      {"Whole = a:Program => (recursive-block a)\n" + std::string(doubling_rules), 60, "--max-memory"},
      {"Program = '.'* '!'", 200'000, "--max-memory"},
      {"Program = '.'* '!'", 200'000, "limit of 10 steps"},
  }));
  CAPTURE(declarations);
  Limits limits{.call_depth = 100};
  if (message == "--max-memory") limits.memory_bytes = 2 << 20;
  if (message.find("steps") != std::string::npos) limits.steps = 10;
  CHECK_THAT(Defined(definition_of(declarations)).run(repeat(".", length), {.limits = limits}).error,
             Catch::Contains(message));
}

TEST_CASE("An interrupt stops programs, the prelude, macros and the matcher") {
  const auto [declarations, length] = GENERATE(table<std::string, std::size_t>({
      {"Program = '.' => (try (do (write 1) (while true null)) 'e' 1)", 1},
      {"Program = '.' => (sections ['a' (write 1) (goto 'a')])", 1},
      {"Program = '.' => (call 'f')\ntail-calls\nfunction f [] => (do (write 1) (call 'f'))", 1},
      {"Program = '.' => (call 'f')\ntail-calls\nfunction f [] => (do (write 1) (apply 'f' (list)))", 1},
      {"Program = '.'\nprelude (while true (write 1))", 1},
      {"Program = '.' => (m)\nmacros m in plorth \"\"\" : m 1 print ( true ) ( ) while ; \"\"\"", 1},
      {std::string(doubling_rules) + "prelude (write 1)", 60},
      {"Program = '.'* '!'\nprelude (write 1)", 20'000},
  }));
  CAPTURE(declarations);
  CHECK(kind_when_interrupted(declarations, repeat(".", length)) == ErrorKind::Interrupt);
}

}  // namespace lw::test

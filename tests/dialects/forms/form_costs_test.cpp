// What programs in core forms take of the heap and the stacks, and how the limits stop them.
#include <catch2/catch.hpp>
#include <pthread.h>

#include "tests/support/capped.hpp"
#include "tests/support/defined.hpp"

namespace lw::test {
namespace {

/// What 1,000 further calls of a function with this body allocate.
std::uint64_t bytes_allocated_by(const std::string& body, const Options& options) {
  Machine machine = forms_language().machine(options);
  const std::string loop = fmt::format(R"(
      (define 'f' (function '' ['p'] {}))
      (define 'i' 0)
      (while (less (set 'i' (add 'i' 1)) 'rounds') (call 'f' 'i')))",
                                       body);
  const auto bytes_for = [&](int rounds) {
    REQUIRE(machine.run(fmt::format("(define 'rounds' {})", rounds)).error.empty());
    machine.runtime.collect();
    const std::uint64_t before = machine.runtime.heap.used_bytes();
    REQUIRE(machine.run(loop).error.empty());
    return machine.runtime.heap.used_bytes() - before;
  };
  bytes_for(100);
  const std::uint64_t few = bytes_for(100);
  return std::max(bytes_for(1100), few) - few;
}

std::string numbered(std::size_t count, std::string_view pattern) {
  std::string text;
  for (std::size_t index = 0; index < count; ++index) text += fmt::format(fmt::runtime(pattern), index, index + 1);
  return text;
}

void run_on_stack_of(std::size_t bytes, std::function<void()> action) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, bytes);
  const auto start = [](void* given) -> void* {
    (*static_cast<std::function<void()>*>(given))();
    return nullptr;
  };
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, start, &action) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace

TEST_CASE("A local that nothing captures allocates nothing, and one that never changes needs no upvalue") {
  const Options options = GENERATE(unoptimised(), optimised_after(1));
  CHECK(bytes_allocated_by("(define 'a' 'p') (set 'a' 2) (let [['b' 'a']] (block (define 'c' 'b') (set 'p' 'c')))",
                           options) < 1000);
  const std::uint64_t copied = bytes_allocated_by("(function '' [] 'p')", options);
  CHECK(copied > 16'000);
  CHECK(bytes_allocated_by("(function '' [] (set 'p' 1))", options) > copied + 16'000);
}

TEST_CASE("Tail calls run in constant space") {
  const std::string again =
      GENERATE("(call 'f' 'm')", "(call 'g' 'm')", "(apply 'f' (list 'm'))", "(call 'with-rest' 'm' 1 2)",
               "(call (function '' [] (call 'f' 'm')))", "(call (property 'o' 'again') 'm')",
               "(call (inherited 'o' 'A' 'again') 'm')", "(or false (and true (call 'f' 'm')))",
               "(each 'i' (list 1) (return (call 'f' 'm')))", "(try (throw 'm') 'e' (call 'f' 'e'))");
  const std::string program = fmt::format(R"(
      (define 'f' (function '' ['n'] (if (same 'n' 0) "done" (let [['m' (subtract 'n' 1)]] {}))))
      (define 'g' (function '' ['n'] (call 'f' 'n')))
      (define 'with-rest' (function '' ['n' (rest 'others')] (call 'f' 'n')))
      (define 'A' (class 'A' [] (method 'again' 'self' ['n'] (call 'f' 'n'))))
      (define 'o' (call 'A'))
      (write 1 (call 'f' 2000) 2))",
                                          again);
  CAPTURE(again);
  // The first is near enough to its limit to keep all calls on the slow path.
  for (const std::size_t depth : {5U, 200U}) {
    for (Options options : {unoptimised(), optimised_after(1)}) {
      options.limits.call_depth = depth;
      Machine machine = forms_language(TailCalls::Yes).machine(options);
      CHECK(machine.run(program) == Result{"1done2", ""});
      const Task& task = machine.interpreter.task();
      CHECK(task.stack.limit - task.stack.bottom < 2000);
      CHECK(task.kept.limit - task.kept.bottom < 2000);
    }
  }
  CHECK_THAT(forms_language().run(program, {.limits = {.call_depth = 200}}).error, Catch::Contains("--max-depth"));
}

TEST_CASE("Lox may nest 1,000 deep, and no deeper") {
  const auto [before, opener, middle, closer, after] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
          {"print ", "(", "1", ")", ";"},
          {"print ", "- ", "1", "", ";"},
          {"var a; print ", "a = ", "1", "", ";"},
          {"fun f(x) { return x; } print ", "f(", "1", ")", ";"},
          {"", "{", "print 1;", "}", ""},
          {"", "if (true) ", "print 1;", "", ""},
          {"", "if (false) print 0; else ", "print 1;", "", ""},
          {"var i = 0;", "for (; i < 1; i = 1) ", "print 1;", "", ""},
          {"", "fun f() {", "print 1;", "} f();", ""},
          {"class A {}", "class B < A { m() {", "print 1;", "} } B().m();", ""},
      }));
  CAPTURE(opener);
  const auto nested = [&, &before = before, &opener = opener, &middle = middle, &closer = closer,
                       &after = after](std::size_t depth) {
    return lox_language().run(before + repeat(opener, depth) + middle + repeat(closer, depth) + after);
  };
#ifndef LW_IS_SANITIZED  // Its frames are so large that the stack may run out first.
  CHECK(nested(max_nesting) == Result{"1\n", ""});
#endif
  CHECK_THAT(nested(max_nesting + 1).error, Catch::Contains("Syntax error: Nesting is deeper than the limit of 1000"));
}

TEST_CASE("Forms nest up to their limit, and never overflow a stack that is too small for that") {
  const std::string wrapper = GENERATE("(function 'f' [] a)", "(try a 'e' 1)", "(recursive-block a)", "(add 1 a)");
  CAPTURE(wrapper);
  const Defined language(
      definition_of(fmt::format("Program = a:Program '.' => {} / end => null / ';' => null", wrapper)));
  const auto error_at = [&](std::size_t depth, std::size_t stack_bytes) {
    std::string error;
    run_on_stack_of(stack_bytes, [&] { error = first_line(language.run(";" + repeat(".", depth)).error); });
    return error;
  };
  constexpr std::size_t limit = 12'000;
  CHECK_THAT(error_at(limit - 1, 128 << 20), !Catch::Contains("Nesting"));
  CHECK_THAT(error_at(limit, 128 << 20), Catch::Contains("Nesting"));
  CHECK_THAT(error_at(limit - 1, 512 << 10), Catch::Contains("Nesting"));
}

TEST_CASE("No reader overflows a small stack, such as a macro may be left with") {
  for (const auto& [dialect, opener, closer] :
       {std::tuple{"plorth", "( ", ") "}, {"pjs", "(", ")"}, {"oh", "{ ", "} "}}) {
    const std::string program = repeat(opener, max_nesting) + repeat(closer, max_nesting);
    Machine machine(dialect);
    REQUIRE(machine.run(program).error.empty());
    constexpr std::size_t bytes = 768 << 10;
    std::string error;
    run_on_stack_of(bytes, [&] { error = machine.run(program).error; });
    // Optimised frames may be small enough to fit.
    CHECK_THAT(error, Catch::Equals("") || Catch::Contains("Nesting is deeper"));
  }
}

TEST_CASE("A chain of operators is not nested") {
  constexpr std::size_t links = 13'000;
  CHECK(lox_language().run("print 1" + repeat("+1", links) + ";").output == "13001\n");
  CHECK(lox_language().run("print nil" + repeat(" or nil", links) + " or 2;").output == "2\n");
  CHECK(lox_language().run("class A {} var a = A(); a.b = a; print a" + repeat(".b", links) + ";").output ==
        "A instance\n");

  const Defined calls(definition_of(R"(
Program = c:Chain => (do (define 'o' (call (class 'A' [] (method 'm' 'self' [] (write 1) 'self')))) c)
Chain   = c:Chain '.' => (call (property c 'm')) / 'o' => 'o')"));
  CHECK(calls.run("o" + repeat(".", links)) == Result{repeat("1", links), ""});
}

TEST_CASE("A function may have many variables, captures and labels") {
  constexpr std::size_t count = 300;
  CHECK(forms_language().outcome(fmt::format("(block (define 'v0' 0) {} (write (call (function '' [] {}))))",
                                             numbered(count, "(define 'v{1}' (add 'v{0}' 1))"),
                                             numbered(count, "(set 'v{1}' (add 'v{0}' 2))"))) == "600");
  CHECK(forms_language().outcome(fmt::format("(sections {} ['{}' (write 1)])",
                                             numbered(count, "['{0}' (goto '{1}') (write 0)]"), count)) == "1");
}

TEST_CASE("Code that is far larger than its source counts towards the limit on memory") {
  const Options small{.limits = {.memory_bytes = 4 << 20}};
  // Each `break` drops all the operands before it, and each function captures all the variables.
  for (const std::string& program :
       {"(while false (list " + repeat("1 (break) ", 400) + "))", "(block " + numbered(300, "(define 'v{0}' {1})") +
                                                                      repeat("(function '' [] ", 300) +
                                                                      numbered(300, "'v{0}' {1} ") + repeat(")", 301)})
    CHECK_THAT(forms_language().run(program, small).error, Catch::Contains("Too much code: past the memory limit"));
}

}  // namespace lw::test

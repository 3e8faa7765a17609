#include "runtime/jit/jit.hpp"

#include <catch2/catch.hpp>

#include <fstream>

#include "core/text/split.hpp"
#include "tests/support/command.hpp"
#include "tests/support/defined.hpp"
#include "tests/support/generator.hpp"

namespace lw::test {
namespace {

/// Loops over many variables of changing types, so that registers run out and joins get several versions.
class LoxLoops : Generator {
 public:
  using Generator::Generator;

  std::string program() {
    std::string text =
        "class P { init(x) { this.x = x; } plus(y) { return this.x + y; } }\nvar p = P(1); var g = 2;\nfun f() {\n";
    for (std::size_t index = 0; index < variables; ++index) text += fmt::format("var v{} = {};\n", index, index);
    text += "for (var i = 0; i < 60; i = i + 1) {\n" + statements(2) + "}\n";
    for (std::size_t index = 0; index < variables; ++index) text += fmt::format("print v{};\n", index);
    return text + "}\nf(); f(); print g; print p.x;";
  }

 private:
  static constexpr std::size_t variables = 18;

  std::string variable() { return below(8) == 0 ? one_of({"g", "p.x"}) : fmt::format("v{}", below(variables)); }

  std::string number(int depth) {
    if (depth == 0) return below(3) == 0 ? one_of({"i", "0", "-0", "0.5", "3", "(0/0)", "(1/0)"}) : variable();
    const std::string left = number(depth - 1);
    if (below(8) == 0) return fmt::format("{}.plus({})", one_of({"p", "P(i)"}), left);
    const std::string operation = one_of({"+", "-", "*", "/", "+", "-"});
    return fmt::format("({} {} {})", left, operation, number(static_cast<int>(below(depth))));
  }

  std::string condition() {
    const std::string left = number(1);
    const std::string relation = one_of({"<", "<=", ">", ">=", "==", "!="});
    const std::string test = fmt::format("{} {} {}", left, relation, number(0));
    return one_of({test, "!(" + test + ")", test + " and i > 30", test + " or nil", fmt::format("i == {}", below(60))});
  }

  std::string statements(int depth) {
    std::string text;
    for (std::size_t count = 2 + below(4); count > 0; --count) text += statement(depth) + "\n";
    return text;
  }

  std::string statement(int depth) {
    const std::string target = variable();
    const std::size_t kind = below(depth > 0 ? 12 : 8);
    if (kind == 0) return fmt::format("{{ var t = {0}; {0} = {1}; {1} = t; }}", target, variable());
    if (kind == 1)
      return fmt::format("{{ var t = i > 40 and {}; if (t == {}) g = g + 1; }}", one_of({"nil", "\"a\" + \"b\"", "p"}),
                         one_of({"nil", "\"ab\"", "p", "0"}));
    if (kind < 8) return fmt::format("{} = {};", target, number(static_cast<int>(below(4))));
    const std::string test = condition();
    const std::string body = statements(depth - 1);
    if (kind == 8) return fmt::format("for (var j = 0; j < 3; j = j + 1) {{ {} }}", body);
    if (kind == 9) return fmt::format("{{ fun h() {{ {} }} h(); }}", body);
    return fmt::format("if ({}) {{ {} }} else {}", test, body, statement(0));
  }
};

struct Operators {
  std::string dialect;
  std::string values;
  std::string words;
  std::string program;  // It applies the word {1} to each pair of the values {0}.
};

std::size_t executable_bytes(bool is_writable_too) {
  std::ifstream maps("/proc/self/maps");
  std::size_t bytes = 0;
  for (std::string line; std::getline(maps, line);) {
    const std::string_view rights = split(line, ' ').at(1);
    if (rights[2] == 'x' && (rights[1] == 'w') == is_writable_too)
      bytes += std::stoull(line.substr(line.find('-') + 1), nullptr, 16) - std::stoull(line, nullptr, 16);
  }
  return bytes;
}

}  // namespace

TEST_CASE("Machine code agrees with the loop on each operator and each pair of odd values") {
  const Operators operators = GENERATE(
      Operators{
          "plorth",
          R"(0, 1, -1, 7, 64, 2.5, -0.0, 1e300, 9223372036854775807, -9223372036854775808, 9007199254740993, "", null, true)",
          "+ - * / % < > <= >= = != & | ^ and or",
          "[{0}] 'all' const ( 'a' const ( 'b' const ( a b {1} println ) ( println clear ) try ) all for-each ) all "
          "for-each"},
      Operators{
          "oh", "0 1 -1 7 2.5 -0 1e300 9007199254740992 a", "+ - * / % < > <= >= = != and or",
          "({0}) bind all 0 0 / 1 list all swap ~~push all {{ bind a all {{ bind b a b {1} log }} iterate }} iterate"},
      Operators{"okami", "0 , 1 , -1 , 7 , 31 , 32 , 255 , 2147483647 , -2147483648 ,",
                "+ - * and or xor < > = << >> /mod",
                "here {0} var: all all ! : at [4 * all @ + @]; : try [dup 9 / at swap 9 mod at {1} .]; "
                ": each [0] begin [dup 81 <] while [dup >r try r> 1+] repeat [drop]; each"});
  for (const std::string_view word : split(operators.words, ' ')) {
    const std::string program = fmt::format(fmt::runtime(operators.program), operators.values, word);
    INFO(program);
    const Result plain = run(operators.dialect, program, unoptimised());
    REQUIRE(plain.error.empty());
    for (const Options& jit : eager_jit_options()) REQUIRE(run(operators.dialect, program, jit) == plain);
  }
}

TEST_CASE("Machine code agrees with the loop on generated loops over many variables") {
  constexpr unsigned programs = 100;
  for (unsigned seed = first_seed(programs); seed < first_seed(programs) + programs; ++seed) {
    const std::string program = LoxLoops(seed).program();
    INFO("seed " << seed << "\n" << program);
    const Result plain = lox_language().run(program, unoptimised());
    REQUIRE(plain.error.empty());
    for (const Options& jit : eager_jit_options()) REQUIRE(lox_language().run(program, jit) == plain);
  }
}

TEST_CASE("Machine code is never writable, and is freed with its routine") {
  const std::size_t before = executable_bytes(false);
  Machine machine("plorth");
  CHECK(machine.run("( 0 \"( 1 + ) 2000 times\" compile call drop ) 50 times").error.empty());
  const std::size_t while_alive = executable_bytes(false);
  CHECK((while_alive > before) == jit::has_back_end());
  CHECK(executable_bytes(true) == 0);
  machine.runtime.collect();
  CHECK((executable_bytes(false) < while_alive) == jit::has_back_end());
}

TEST_CASE("Machine code counts towards the memory limit") {
  const std::size_t before = executable_bytes(false);
  const auto bytes_in_use = [](Machine& machine) {
    CHECK(machine.run("[] ( '0 ( 1 + ) 700 times drop' compile dup call swap push ) 50 times").error.empty());
    machine.runtime.collect();
    return machine.runtime.heap.used_bytes();
  };
  Machine interpreting("plorth", {.compile_after = std::nullopt});
  Machine compiling("plorth");
  const std::uint64_t without_code = bytes_in_use(interpreting);
  const std::uint64_t with_code = bytes_in_use(compiling);
  const std::size_t code_bytes = executable_bytes(false) - before;
  CHECK((code_bytes > 0) == jit::has_back_end());
  CHECK(with_code >= without_code + code_bytes);
}

TEST_CASE("The command shows machine code, and makes none when it is told not to") {
  const auto listing = [](const std::string& flag) {
    return Folder().lw({"ir", "--machine", flag, "-d", "plorth", "-e", "0 ( 3 + ) 5000 times println"}).output;
  };
  for (const std::string flag : {"--no-jit", "--sandbox"})
    CHECK(listing(flag) == "15000\nThere is no machine code: the JIT is off.\n");
  if (jit::has_back_end())
    CHECK_THAT(listing("-O1"), Catch::StartsWith("15000\n") && Catch::Contains("( 3 + )") && Catch::Contains("add r"));
}

}  // namespace lw::test

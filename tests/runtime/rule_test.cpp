// An instruction does what its rule and its fallback word say, whichever dialect runs it.
#include <catch2/catch.hpp>

#include "runtime/values/number.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

Value result_of(Machine& machine, std::initializer_list<Value> inputs, const Instruction& instruction) {
  Task& task = machine.interpreter.task();
  for (const Value input : inputs) task.push(input);
  Builder code("one instruction");
  machine.interpreter.run(make_function(machine.runtime.heap, code.emit(instruction)));
  return task.pop();
}

}  // namespace

TEST_CASE("Each rule for truth has its own falsy values") {
  Machine machine(GENERATE("plorth", "oh", "okami"));
  const auto falsy_under = [&](Rule rule) {
    std::string marks;
    for (const Value value : {Value(false), Value(), Value(Undefined{}), Value(std::int64_t{0}),
                              Value(machine.runtime.string("")), Value(0.5)})
      marks += result_of(machine, {value}, {.op = Op::Not, .rule = rule}).as<Boolean>() == Boolean::True ? 'F' : 'T';
    return marks;
  };
  CHECK(falsy_under(Rule::FalseIsFalsy) == "FTTTTT");
  CHECK(falsy_under(Rule::NullIsFalsy) == "FFFTTT");
  CHECK(falsy_under(Rule::EmptyIsFalsy) == "FFFFFT");
  CHECK_THROWS_AS(falsy_under(Rule::Strict), Error);
}

TEST_CASE("The rule for numbers decides the kind of the result, whatever the kinds of the operands") {
  Machine machine(GENERATE("plorth", "oh", "okami"));
  const Value large = std::int64_t{1} << 53U;
  CHECK(Number(result_of(machine, {large, UnifiedNumber{1}}, {Op::Add})).truncated() == (std::int64_t{1} << 53U) + 1);
  const Value rounded = result_of(machine, {large, UnifiedNumber{1}}, {.op = Op::Add, .rule = Rule::UnifiedNumbers});
  REQUIRE(rounded.is<UnifiedNumber>());
  CHECK(rounded.as<UnifiedNumber>().value == 0x1p53);

  const Rule rule = GENERATE(Rule::Strict, Rule::UnifiedNumbers);
  const auto number = [&](Op op, std::initializer_list<Value> inputs) {
    return Number(result_of(machine, inputs, {.op = op, .rule = rule})).real();
  };
  CHECK(number(Op::Modulo, {std::int64_t{-7}, 3.0}) == 2);
  CHECK(number(Op::Remainder, {std::int64_t{-7}, 3.0}) == -1);
  CHECK(number(Op::Floor, {-1.5}) == -2);
}

TEST_CASE("A fallback word gets what its instruction does not take, and without one that is an error") {
  Machine machine(GENERATE("plorth", "oh", "okami"));
  const Root<Function> word(machine.runtime, make_native(machine.runtime, "first",
                                                         native([](Value first, Value /*second*/) { return first; })));
  const Value one = std::int64_t{1};
  CHECK(result_of(machine, {one, one}, {Op::Add, &*word}).as<std::int64_t>() == 2);
  CHECK(result_of(machine, {true, one}, {Op::Add, &*word}).is<Boolean>());
  CHECK_THROWS_AS(result_of(machine, {true, one}, {Op::Add}), Error);
}

}  // namespace lw::test

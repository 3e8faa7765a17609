#include <catch2/catch.hpp>
#include <lw/engine.hpp>

namespace lw::api {
namespace {

using Held = Stack::Value;

// More than the heap grows by between collections.
constexpr std::string_view make_garbage = "( 'abcdefgh' ( dup + ) 17 times reverse drop ) 20 times";

Held result_of(Engine& engine, std::string_view source) {
  REQUIRE(!engine.run(source).error);
  return engine.stack().pop();
}

}  // namespace

TEST_CASE("The stack tells the type of any value") {
  Engine engine("plorth");
  Stack& stack = engine.stack();
  stack.push_undefined();
  stack.push_symbol("name");
  stack.push_null();
  REQUIRE(!engine.run("true 1 1.5 'a' [] {} ( ) 'oops' value-error").error);
  using Is = Stack::Type;
  const std::vector types{Is::Other,   Is::Function, Is::Object, Is::List,   Is::String,   Is::Real,
                          Is::Integer, Is::Boolean,  Is::Null,   Is::Symbol, Is::Undefined};
  for (std::size_t below = 0; below < types.size(); ++below) {
    CHECK(stack.type(below) == types[below]);
    CHECK(stack.peek(below).type() == types[below]);
  }
  CHECK_THROWS_AS(stack.type(types.size()), Error);
  CHECK_THROWS_AS(stack.pop_symbol(), Error);
  CHECK_THROWS_AS(stack.pop_list(), Error);
  CHECK_THROWS_AS(stack.pop_object(), Error);
  CHECK_THROWS_AS(stack.pop_function(), Error);
  CHECK_THROWS_AS(stack.gather_list(types.size() + 1), Error);
  CHECK(stack.depth() == types.size());
  stack.push(stack.pop());
  CHECK(engine.run("message print").output == "oops");
}

TEST_CASE("C++ builds lists and objects, and takes them apart") {
  Engine engine("plorth");
  Stack& stack = engine.stack();
  stack.push_integer(1);
  stack.push_string("two");
  stack.gather_list(2);
  stack.push_list({stack.pop(), Held()});
  stack.push_object({{"b", stack.pop()}, {"a", Held()}});
  CHECK(engine.run("dup >source print").output == R"({"b": [[1, "two"], null], "a": null})");

  const std::vector<Stack::Property> properties = stack.pop_object();
  REQUIRE(properties.size() == 2);
  CHECK(properties[1].key == "a");
  stack.push(properties[0].value);
  stack.push(stack.pop_list().at(0));
  stack.push(stack.pop_list().at(1));
  stack.push_symbol(stack.pop_string());
  CHECK(stack.pop_symbol() == "two");
  CHECK(stack.depth() == 0);
}

TEST_CASE("A collection keeps what C++ holds, and frees what it has let go") {
  Engine engine("plorth");
  Stack& stack = engine.stack();
  const auto hold_function = [&](std::weak_ptr<int>& witness) {
    const auto captured = std::make_shared<int>(7);
    witness = captured;
    stack.push_function({"f", "", "", [captured, list = result_of(engine, "[1, 2] [3] +")](Stack& own) {
                           own.push(list);
                           own.push_integer(*captured);
                         }});
    return stack.pop();
  };
  std::weak_ptr<int> of_kept;
  std::weak_ptr<int> of_dropped;
  const Held kept = hold_function(of_kept);
  hold_function(of_dropped);
  REQUIRE(!engine.run(make_garbage).error);
  CHECK(of_dropped.expired());
  REQUIRE(!of_kept.expired());
  stack.push(kept);
  CHECK(engine.run("call print >source print").output == "7[1, 2, 3]");
}

TEST_CASE("A held value is of use only to its own engine") {
  Engine other("plorth");
  Held list;
  {
    Engine owner("plorth");
    list = result_of(owner, "[1]");
    CHECK_THROWS_AS(other.stack().push(list), Error);
    CHECK_THROWS_AS(other.stack().push_list({list}), Error);
    CHECK(list.type() == Stack::Type::List);
  }
  CHECK(list.type() == Stack::Type::List);
  other.define({"leak", "", "", [&](Stack& stack) { stack.push(list); }});
  CHECK(other.run("leak").error.value().message == "This value belongs to an engine that is gone.");
  CHECK(other.stack().depth() == 0);
}

TEST_CASE("A call can follow a word, to any depth") {
  Engine engine("plorth");
  const Held step = result_of(engine, "( dup 0 > ( 1 - again ) if )");
  engine.define({"again", "", "", [&](Stack& stack) { stack.then_run(step); }});
  engine.define({"with-two", "", "", [](Stack& stack) {
                   const Held function = stack.pop_function();
                   stack.push_integer(2);
                   stack.then_call(function, {stack.pop()});
                 }});
  engine.define({"twice", "", "", [&](Stack& stack) {
                   stack.then_run(step);
                   stack.then_run(step);
                 }});
  CHECK(engine.run("5000 again print").output == "0");
  CHECK(engine.run("( 3 * ) with-two print ( dup ) with-two >source print").output == "6[2, 2]");
  CHECK(engine.run("twice").error.value().message == "Only one call can follow a word.");
  CHECK_THROWS_AS(engine.stack().then_run(step), Error);
}

TEST_CASE("An engine calls a function that it has given") {
  Engine engine("plorth");
  const Held function = result_of(engine, "( 'called' print - )");
  const Held five = result_of(engine, "5");
  CHECK(engine.call(function, {five, result_of(engine, "2")}).output == "called");
  CHECK(engine.stack().pop_integer() == 3);
  CHECK(engine.call(function, {five, Held()}).error.value().kind == Error::Kind::Reference);
  CHECK(engine.stack().depth() == 0);
  CHECK_THROWS_AS(engine.call(five), Error);
}

}  // namespace lw::api

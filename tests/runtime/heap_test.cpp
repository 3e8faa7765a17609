#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw::test {

TEST_CASE("A collection frees cycles, and keeps what a Root holds") {
  Machine machine("plorth", {.collection = GENERATE(Collection::WhenFull, Collection::AfterEveryAllocation)});
  Runtime& runtime = machine.runtime;
  const Root<String> kept(runtime, runtime.string("kept"));
  runtime.collect();
  const std::uint64_t before = runtime.heap.used_bytes();
  for (int i = 0; i < 1000; ++i) {
    Array* cycle = Array::make(runtime.heap, {}, Mutability::Mutable);
    cycle->elements.append(runtime.heap, cycle);
  }
  CHECK(runtime.heap.used_bytes() > before);
  runtime.collect();
  CHECK(runtime.heap.used_bytes() == before);
  CHECK(kept->view() == "kept");
}

#ifdef LW_ADDRESS_SANITIZER
TEST_CASE("A cell of a block is poisoned for as long as it is free", "[asan]") {
  Heap heap(std::uint64_t{1} << 20U, Collection::WhenFull);
  const auto collect_all_but = [&](HeapObject* survivor) {
    Tracer tracer = heap.begin_collection();
    tracer.mark(survivor);
    tracer.finish();
    heap.sweep(tracer);
  };
  Array* dead = Array::make(heap, {});
  Array* alive = Array::make(heap, {});
  CHECK_FALSE(is_poisoned(dead));
  CHECK(is_poisoned(Block::of(alive).end(Block::granule) - 1));

  collect_all_but(alive);
  CHECK(is_poisoned(dead));
  CHECK(is_poisoned(reinterpret_cast<std::byte*>(dead + 1) - 1));
  CHECK(alive->size() == 0);

  REQUIRE(Array::make(heap, {}) == dead);
  CHECK_FALSE(is_poisoned(dead));

  collect_all_but(nullptr);
  CHECK(is_poisoned(alive));
}
#endif

TEST_CASE("The stress mode collects after every allocation") {
  Machine machine("plorth", {.collection = Collection::AfterEveryAllocation});
  CHECK(machine.run("( 1 1array drop ) 100 times").error.empty());
  CHECK(machine.runtime.heap.collections() >= 100);
}

TEST_CASE("A loop that makes garbage holds flat memory") {
  const std::string loop = GENERATE(
      "( [] ( 1 swap push ) 100 times drop ) 30000 times", "0 ( dup >string 'x' + drop 1 + ) 1000000 times",
      "0 ( dup >string >symbol drop 1 + ) 300000 times", "0 ( dup >string compile call drop 1 + ) 100000 times",
      "( '( 1 drop ) 50 times' compile call ) 20000 times", "( ( nope ) ( drop ) try ) 100000 times",
      // The first version stays alive, and must not hold on to all that follow.
      "100 [0] * dup ( 5 7 rot ! ) 1000000 times");
  INFO(loop);
  CHECK(run("plorth", loop, {.limits = {.memory_bytes = 8U << 20U}}).error.empty());
}

TEST_CASE("A million steps of building copy only a few times the result") {
  const auto [program, expected] = GENERATE(table<std::string, std::string>({
      {"[] 0 ( tuck swap push swap 1 + ) 1000000 times drop 999999 swap @", "999999"},
      {"[] ( [1, 2] + ) 1000000 times length", "2000000"},
      {"[] ( [1] swap + ) 1000000 times length", "1000000"},
      {"[] ( [1] swap + [2] + ) 500000 times length", "1000000"},
      {"[] ( 1 swap push 2 swap push pop drop ) 1000000 times length", "1000000"},
      {"1000000 [0] * 0 ( tuck dup rot ! swap 1 + ) 1000000 times drop -1 swap @", "999999"},
      {"'' ( 'é' + -1 swap @ drop ) 1000000 times length", "1000000"},
      {"'' ( '(' swap + ')' + ) 1000000 times length", "2000000"},
      {"{} 0 ( tuck dup >string rot ! swap 1 + ) 1000000 times drop '765432' swap @", "765432"},
      {"{} 0 ( tuck dup 50000 % >string rot ! swap 1 + ) 1000000 times drop '7' swap @", "950007"},
  }));
  INFO(program);
  Machine machine("plorth");
  CHECK(machine.run(program + " print") == Result{expected, ""});
  // Copying at each step would fill the heap some hundred thousand times.
  CHECK(machine.runtime.heap.collections() < 500);
}

TEST_CASE("Memory past the limit is an error that cannot be caught") {
  const std::string greedy =
      GENERATE("[] ( true ) ( 1array ) while", "( true ) ( 1 ) while", "1e15 'x' *", "1e18 [1] *",
               "'x' ( true ) ( dup + ) while", "[] ( dup 2array ) 60 times >source");
  const Result result =
      run("plorth", "( " + greedy + " ) ( 'caught' print ) try", {.limits = {.memory_bytes = 16U << 20U}});
  CHECK(result.output.empty());
  CHECK_THAT(result.error, Catch::StartsWith("main:1:") && Catch::Contains("memory limit of 16 MiB (--max-memory)"));
}

TEST_CASE("Code and text made from data that shares its parts count towards the memory limit") {
  const auto [dialect, greedy] = GENERATE(table<std::string, std::string>({
      {"plorth", "'drop' >symbol 1array ( dup 2array ) 40 times 1array >quote"},
      {"oh", "(a) 40 { drop dup 2 list } times @"},
      {"oh", "'x (1000000) --repeat bind s 'p 'top 5000 { drop s } times 5000 list 3 list 1 list css"},
      {"oh", "'x (1000000) --repeat bind s 5000 { drop s } times 5000 list 1 list css"},
  }));
  CHECK_THAT(run(dialect, greedy, {.limits = {.memory_bytes = 16U << 20U}}).error,
             Catch::Contains("memory limit of 16 MiB"));
}

}  // namespace lw::test

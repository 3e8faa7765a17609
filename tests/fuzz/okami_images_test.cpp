#include "tests/fuzz/okami_images.hpp"

#include <catch2/catch.hpp>

#include "dialects/okami/front_end.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/run.hpp"

namespace lw::test {

TEST_CASE("A program cannot tell an image from the prelude") {
  const std::string dialect = GENERATE("okami", "propulsion");
  const std::string program = GENERATE("", ": f if [7 .] else [8 .] then ; 0 f here . dp @ . depth .",
                                       ": f [0 ?]; f",  // The backtrace goes through the prelude.
                                       "' 1+ cell+ cell+ 5 swap ! 1 1+ .", "use: a.ok use: a.prop 3 square cube .");
  CAPTURE(dialect, program);
  Machine reading(dialect, {.limits = fuzz::limits});
  Machine restoring(dialect, {.limits = fuzz::limits}, fuzz::dialects_with_images());
  reading.host.files = restoring.host.files = {{"a.ok", ": square [dup *];"}, {"a.prop", ": cube [dup dup * *];"}};
  CHECK(restoring.run(program) == reading.run(program));

  const auto memory_of = [](const Machine& machine) {
    const okami::Engine& engine = static_cast<okami::Okami&>(machine.interpreter.dialect()).engine();
    return engine.read(okami::Engine::first_address, engine.size - okami::Engine::first_address);
  };
  const bool has_same_memory = memory_of(restoring) == memory_of(reading);
  CHECK(has_same_memory);
}

}  // namespace lw::test

#include "tests/fuzz/targets.hpp"

#include <catch2/catch.hpp>

namespace lw::test {

TEST_CASE("Each fuzz target takes nothing, and nonsense") {
  for (const auto& [name, target] : fuzz::targets()) {
    for (const std::string input : {"", "1 2 +", "\xff\xfe[ ( {", "<oh>'a log</oh>", "li > *",
                                    "lang 1\nlanguage a .a\nP = n:digit => (print (number n))\n---\n1"}) {
      CAPTURE(name, input);
      CHECK_NOTHROW(target(input));
    }
  }
}

}  // namespace lw::test

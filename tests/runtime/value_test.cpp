#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw {

TEST_CASE("RawValue agrees with the variant's layout") {
  CHECK(Value(RawValue::integer(-7)).as<std::int64_t>() == -7);
  CHECK(Value(RawValue::real(2.5)).is<double>());
  CHECK(Value(RawValue::boolean(true)).as<Boolean>() == Boolean::True);
  CHECK(Value(2.5).raw().as<double>() == 2.5);
  CHECK(Value().raw().is(Type::Null));
  CHECK(Value(UnifiedNumber{1}).raw().type() == Type::UnifiedNumber);
}

}  // namespace lw

#include "dialects/dialects.hpp"

#include "dialects/plorth/plorth.hpp"

namespace lw {

std::span<const DialectInfo> built_in_dialects() {
  static constexpr DialectInfo dialects[] = {
      {"plorth", ".plorth", "Typed, immutable values with JSON syntax, and quotes.", "prototypes, late-bound scopes",
       plorth::make_dialect},
  };
  return dialects;
}

}  // namespace lw

// The PJS dialect.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::pjs {

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info);

/// Leaves svglang and genailang out of a new PJS scope, unless they are named.
void load_only(Scope& scope, std::span<const std::string_view> vocabularies);

}  // namespace lw::pjs

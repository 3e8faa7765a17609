// The dialect that a `.lang` file defines.
#pragma once

#include "dialects/defined/language.hpp"
#include "runtime/dialect/info.hpp"

namespace lw::defined {

/// It points into the definition, and into `real_path`, from where the prelude's imports start.
DialectInfo describe_dialect(const Language& language, std::string_view real_path);

}  // namespace lw::defined

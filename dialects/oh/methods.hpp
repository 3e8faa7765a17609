// Calls of methods, such as `--push`, and what the optimiser makes of those that are built in.
#pragma once

#include "dialects/oh/compiler.hpp"

namespace lw::oh {

/// `text` is the whole token.
void compile_method(Compiler& compiler, std::string_view text, Fragment& fragment);

/// Makes a constant of a path such as `window.Math.PI`.
Specialised specialise_host_property(const WordUse& use);

}  // namespace lw::oh

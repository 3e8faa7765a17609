// From source text to values: in Plorth, code is data.
#pragma once

#include "dialects/plorth/compiler.hpp"

namespace lw::plorth {

/// The whole source as one quote, written in `scope`. Throws a Syntax error.
Function* read(const SourcePtr& source, Scope& scope, std::string name);

}  // namespace lw::plorth

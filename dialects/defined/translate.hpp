// From a parse tree to core forms, by the templates of the grammar.
#pragma once

#include "dialects/defined/parse_tree.hpp"

namespace lw::defined {

const forms::Tree& translate(const Grammar& grammar, const ParseTree& tree, const Source& source,
                             forms::Forest& forest);

}  // namespace lw::defined

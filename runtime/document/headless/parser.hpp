// From markup to nodes. Nesting deeper than `max_nesting` is an Error.
#pragma once

#include "runtime/document/headless/node.hpp"

namespace lw::headless {

/// Gives a node of Kind::Document.
Node& parse_page(Heap& heap, const SourcePtr& page);
/// Reads the markup as if it stood in the element `context`. Gives an element that holds the result.
Node& parse_fragment(const Node& context, std::string_view markup);

/// As in `lineargradient` to `linearGradient`. Other names stay as they are.
std::string svg_spelling(std::string_view name);

}  // namespace lw::headless

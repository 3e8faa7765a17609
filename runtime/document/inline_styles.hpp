// The styles that an element has in its own attribute.
#pragma once

#include "runtime/document/document.hpp"

namespace lw {

/// As in `marginTop` to `margin-top`.
std::string hyphenated(std::string_view camel_case);

/// Styles live in the `style` attribute, which is rewritten as `a: b; c: d !important;`. Names are hyphenated first.
/// An unset style is empty. Setting an empty one removes it, and neither makes nor removes the attribute.
/// A value that is set may end in `!important`, which is no part of the value that is read.
/// The name `cssText` stands for the whole attribute.
std::string style_of(const DomNode& element, std::string_view name);
bool is_important_style(const DomNode& element, std::string_view name);
void set_style(DomNode& element, std::string_view name, std::string_view value);

}  // namespace lw

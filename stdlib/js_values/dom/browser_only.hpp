// The members that only a browser's document has. Without one they are errors, since ignoring them would mislead.
#pragma once

#include "runtime/document/document.hpp"

namespace lw::js {

/// As in JavaScript, a program may store a value of its own under the name of a method.
enum class MemberUse { Read, Store };

// These throw if browser_only.def lists the member. A call starts with a read.
void refuse_if_browser_only(const DomNode& node, std::string_view name, MemberUse use);
/// `kind` is one of the table's, such as `#event`.
void refuse_if_browser_only(std::string_view kind, std::string_view name, MemberUse use);

}  // namespace lw::js

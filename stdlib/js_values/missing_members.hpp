// The members that JavaScript has and lw lacks. To use one is an error that says so, where a typing mistake is not.
#pragma once

#include "stdlib/js_values/method_call.hpp"

namespace lw::js {

/// Outside a browser, throws if only a browser's `owner`, such as "Window" or "Math", has this member.
void explain_missing_member(Host& host, std::string_view owner, std::string_view name);
/// The same for a method of a string or a number. Anywhere, it throws for one of a list or an object.
void explain_missing_method(const MethodCall& call);

}  // namespace lw::js

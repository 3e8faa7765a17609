// The host objects that a program starts with.
#pragma once

#include "stdlib/js_values/console.hpp"
#include "stdlib/js_values/namespace.hpp"

namespace lw::js {

/// With Math, JSON, Object, Array, Number, String, Promise, Date, the timers, and the functions that encode text.
Namespace* make_window(Runtime& runtime, HostObject* console);
/// A URLSearchParams without parameters.
HostObject* make_search_parameters(Runtime& runtime);

}  // namespace lw::js

// The host objects that a program starts with.
#pragma once

#include "stdlib/js/host_object.hpp"

namespace lw::js {

HostObject* make_console(Runtime& runtime);
/// With Math, JSON, Object, Array, Number, String, Promise, Date and the timers.
HostObject* make_window(Runtime& runtime, HostObject* console);
/// A URLSearchParams without parameters.
HostObject* make_search_parameters(Runtime& runtime);

}  // namespace lw::js

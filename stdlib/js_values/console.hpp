// The console, which prints as Node.js's does.
#pragma once

#include "runtime/host/host.hpp"
#include "stdlib/js_values/host_object.hpp"

namespace lw::js {

HostObject* make_console(Runtime& runtime);

/// Ends the line, and indents it by the groups that are open.
void print_line(Task& task, Stream stream, std::string text);

}  // namespace lw::js

// Properties such as `onclick`, each of which holds one listener.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::oh {

/// Whether the holder is an element, the document or the window, and has such a property.
bool is_event_handler(Value holder, std::string_view name);

/// The function, or null.
Value event_handler(Task& task, Value holder, std::string_view name);
/// A function takes the place of the last one among the listeners. Any other value removes it.
void set_event_handler(Task& task, Value holder, std::string_view name, Value value);

}  // namespace lw::oh

// What tags, `@name`, `@=name` and `.` do.
#pragma once

#include <string_view>

#include "runtime/task/task.hpp"

namespace lw::pjs {

// A tag's name is in lower case.
Value open_tag(Task& task, std::string_view name);
/// ( element children... -- element )
void close_tag(Task& task, std::string_view name);
Value empty_tag(Task& task, std::string_view name);
/// To the first selected element, or to the body if nothing is selected.
void append_to_selected(Task& task, Value child);

/// Of the first selected element. Null if it has none.
Value read_attribute(Task& task, std::string_view name);
/// To each selected element.
void write_attribute(Task& task, std::string_view name, std::string_view text);

}  // namespace lw::pjs

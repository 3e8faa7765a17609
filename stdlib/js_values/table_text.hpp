// A list or an object as Node.js's console.table shows it.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::js {

/// Each item or property of `rows` is a row. `columns` holds the keys to show, or is null for all.
std::string table_text(Task& task, Value rows, Array* columns);

}  // namespace lw::js

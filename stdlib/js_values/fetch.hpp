// JavaScript's `fetch`, and the response that it promises.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::js {

/// No answer is a rejection. A relative URL names a file in `folder`. In a browser it is the real one.
Value fetch(Task& task, std::string_view folder, std::string_view url);

}  // namespace lw::js

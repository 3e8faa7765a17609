// The built-in methods of strings, arrays, numbers, booleans, objects, promises and host objects.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::js {

/// Nothing if the receiver has no such method. A function stored in an object is not one of these.
/// A method of JavaScript's that cannot be had here is an error that says why.
std::optional<Value> call_method(Task& task, Value receiver, std::string_view name, std::span<const Value> arguments);

}  // namespace lw::js

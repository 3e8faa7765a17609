// The one place where oh looks up a property or a method, on a node, an event or any other value.
#pragma once

#include <optional>

#include "runtime/task/task.hpp"

namespace lw::oh {

/// Nothing if there is no such property.
std::optional<Value> find_member(Task& task, Value holder, const String& key);
/// Tells whether the holder takes this property.
bool store_member(Task& task, Value holder, String* key, Value value);
/// Nothing if there is no such built-in method. It may run listeners, and so collect garbage.
std::optional<Value> call_member(Task& task, Value receiver, std::string_view name, std::span<const Value> arguments);

// As a path in a program does it, with its errors. Each property of a path but the last must exist.
Value read_property(Task& task, Value holder, const String& key);
Value read_inner_property(Task& task, Value holder, const String& key);
void write_property(Task& task, Value holder, String* key, Value value);

// For words that use a member as a program would. One that is missing gives undefined.
Value member(Task& task, Value holder, std::string_view name);
Value call(Task& task, Value receiver, std::string_view name, std::initializer_list<Value> arguments = {});

}  // namespace lw::oh

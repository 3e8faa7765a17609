// In a browser, a member that lw does not have itself is the real object's, and so is nearly every member of a node.
#pragma once

#include "runtime/host/browser.hpp"
#include "runtime/task/task.hpp"

namespace lw::oh {

/// Gives lw's `window`, and its `Math`, `JSON` and so on, the members of the browser's own.
void extend_globals(Task& task, Browser& browser, Value window);

// These are as in members.hpp.
std::optional<Value> find_in_browser(Task& task, Browser& browser, Value holder, const String& key);
bool store_in_browser(Task& task, Browser& browser, Value holder, String* key, Value value);
std::optional<Value> call_in_browser(Task& task, Browser& browser, Value receiver, std::string_view name,
                                     std::span<const Value> arguments);

}  // namespace lw::oh

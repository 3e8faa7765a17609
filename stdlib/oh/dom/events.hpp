// Listeners written in oh, and the events that they see.
#pragma once

#include "runtime/document/document.hpp"
#include "runtime/lookup/scope.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::oh {

/// It calls the function in the root environment. `latest_event`, if there is one, is given each event first.
Listener* make_listener(Task& task, Function* function, Binding* latest_event = nullptr);
// The target is a node or the window. `user` is for the error if it is neither.
DomNode& holder_of_listeners(Task& task, Value target, std::string_view user);
void listen(Task& task, Value target, std::string_view type, Listener* listener, std::string_view user);

// The methods of these names.
Value add_event_listener(const js::MethodCall& call);
Value remove_event_listener(const js::MethodCall& call);

std::optional<Value> event_property(Task& task, const Event& event, std::string_view name);
std::optional<Value> call_event_method(Event& event, std::string_view name);

}  // namespace lw::oh

// What a program can do to an element in its user's place. Each runs the listeners at once.
#pragma once

#include "runtime/document/document.hpp"

namespace lw::oh {

void press(Task& task, DomNode& element);
void focus(Task& task, DomNode& element);
void blur(Task& task, DomNode& element);

/// The one with the focus, or else the body.
DomNode* active_element(Runtime& runtime);

}  // namespace lw::oh

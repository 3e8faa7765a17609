// The objects through which a program sees one side of an element. An element has one of each.
#pragma once

#include "runtime/document/document.hpp"

namespace lw::oh {

Value class_list_of(Runtime& runtime, DomNode& element);
Value styles_of(Runtime& runtime, DomNode& element);
Value dataset_of(Runtime& runtime, DomNode& element);
/// It keeps its properties, and draws nothing.
Value context_of(Runtime& runtime, DomNode& canvas);

void add_class(DomNode& element, std::string_view name);
DomNode& expect_canvas(Value value, std::string_view user);

}  // namespace lw::oh

// What the words for elements share.
#pragma once

#include "runtime/document/document.hpp"

namespace lw::pjs {

// These give null if there is none.
DomNode* element_in(Value value);
DomNode* first_element_in(std::span<const Value> values);
/// Any other value is an error.
DomNode& require_element(Task& task, Value value);

/// The selection as a program may see it: with the body in place of its stand-in.
std::span<const Value> selected(Task& task);
/// Throws if the selection is empty.
Value first_selected(Task& task);
/// Everything that is selected must be an element.
std::vector<DomNode*> selected_elements(Task& task);
void select_elements(Task& task, std::span<DomNode* const> elements);
/// Each once.
void select_parents(Task& task);

/// What a word that makes an element leaves on it for the word that finishes it.
enum class Note { SelectionBeforeTag, MeantFor };
/// Undefined if there is none.
Value note_on(Runtime& runtime, const DomNode& element, Note note);
void leave_note(Runtime& runtime, DomNode& element, Note note, Value value);

}  // namespace lw::pjs

// The selection: a list of objects that give the program their own words while they are in it.
//
// The task's register holds null for none, the object itself for one, and an immutable array for more.
#pragma once

#include "runtime/task.hpp"

namespace lw {

std::span<const Value> selected(Task& task);
/// Throws if the selection is empty.
Value first_selected(Task& task);
void select(Task& task, std::span<const Value> objects);

/// Gives the word to each selected object.
void define_own_word(Task& task, Symbol& name, Function* body);
/// Has the task run the word once for each selected object that has it, with that object alone
/// selected. Tells whether there was any.
bool call_own_words(Task& task, const Symbol& name);

}  // namespace lw

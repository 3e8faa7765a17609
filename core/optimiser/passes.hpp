// The optimiser's passes. Each tells whether it changed the draft.
#pragma once

#include "core/optimiser/oracle.hpp"

namespace lw {

/// Replaces a word that is looked up each time with what it means now.
bool bind_words(Draft& draft, Oracle& oracle);

/// Turns a constant name before Assign into a store to that name's binding.
bool bind_variables(Draft& draft, Oracle& oracle);

/// Turns the Apply of a function that is a constant into a direct call.
bool bind_callees(Draft& draft, Oracle& oracle);

/// Turns constant quotes before Call, CallIf or CallEither into branches around direct calls.
bool branch_on_quotes(Draft& draft, Oracle& oracle);

/// Turns the call of a kept quote that is a constant, as in `while` or `dip`, into a direct call.
bool call_kept_quotes(Draft& draft, Oracle& oracle);

/// Replaces a direct call of short code with that code.
bool inline_calls(Draft& draft, Oracle& oracle);

/// Replaces the call of a thread with its code, unless the return address that it saves can be seen.
bool inline_threads(Draft& draft, Oracle& oracle);

/// Replaces the fetch of a constant from cell memory with its value.
bool fold_constant_cells(Draft& draft, Oracle& oracle);

/// Shortens chains of jumps, and removes jumps, labels and code that are not needed.
bool tidy_jumps(Draft& draft, Oracle& oracle);

/// Passes items on the stack where one native word would make an array of them only for the next to read.
bool replace_arrays(Draft& draft, Oracle& oracle);

/// Replaces the call of a native word with the instructions for its common case.
bool use_intrinsics(Draft& draft, Oracle& oracle);

/// Picks the superinstructions that get through the code in the fewest dispatches.
bool select_superinstructions(Draft& draft, Oracle& oracle);

}  // namespace lw

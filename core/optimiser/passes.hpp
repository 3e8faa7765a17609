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

/// Keeps the optimised code in the processor's cache, and the optimiser quick.
constexpr std::size_t max_draft_size = 1000;
bool is_worth_inlining(const Draft& draft, const Node& call, const Ir& callee, std::size_t draft_size);

/// Replaces the call of a thread with its code, unless the return address that it saves can be seen.
bool inline_threads(Draft& draft, Oracle& oracle);

/// Replaces the fetch of a constant from cell memory with its value.
bool fold_constant_cells(Draft& draft, Oracle& oracle);

/// Shortens chains of jumps, and removes jumps, labels and code that are not needed.
bool tidy_jumps(Draft& draft, Oracle& oracle);

/// Tests which of the kinds of receiver that a word has met is on top, and does what it means for that kind.
bool guess_receivers(Draft& draft, Oracle& oracle);

/// Tests whether a function is one that this call is likely to run, and then calls it directly.
bool guess_callees(Draft& draft, Oracle& oracle);

/// Lets a native word make use of the constants before it, as `2 list` becomes MakeArray.
bool specialise_words(Draft& draft, Oracle& oracle);

/// Replaces the call of a native word with the instructions for its common case.
bool use_intrinsics(Draft& draft, Oracle& oracle);

/// Picks the superinstructions that get through the code in the fewest dispatches.
bool select_superinstructions(Draft& draft, Oracle& oracle);

}  // namespace lw

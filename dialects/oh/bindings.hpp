// Names in the current environment, as both the compiler and running code use them.
#pragma once

#include "dialects/oh/language.hpp"

namespace lw::oh {

/// Throws unless the current environment has the word.
Entry& find_word(Task& task, const Symbol& name, Span where = {});
Entry* make_binding(Heap& heap, Symbol* name, Value value);
/// Reads or changes a binding at run time.
Value& cell_of(Task& task, const Entry& binding, const Symbol& name);
/// A run-time environment, made current by the caller.
Environment* make_call_environment(Task& task, Environment& scope);
/// What `:name` does.
void bind_late(Task& task, Value value, Symbol& name);

}  // namespace lw::oh

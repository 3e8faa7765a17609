// Properties as PJS finds them: a key is tried whole, and then as a path with periods between its segments.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::pjs {

/// A missing property is an error.
Value read_path(Task& task, Value holder, const String& key);
/// Only the last segment may be new.
void write_path(Task& task, Value holder, String* key, Value value);

/// For a GetProperty or a SetSelected whose key is a path: one instruction for each segment.
Specialised specialise_path(const WordUse& use);

}  // namespace lw::pjs

// The instructions that always allocate. A fast path must not, so each runs as a word written in C++ does.
#pragma once

#include "runtime/loop/window.hpp"

namespace lw {

void build_array(Task& task);
void build_object(Task& task);
void gather(Task& task);
void new_array(Task& task);
void new_object(Task& task);
void new_instance(Task& task);
void new_closure(Task& task);
void new_upvalue(Task& task);
void new_locals(Task& task);

/// An empty object is about to gain some keys.
constexpr std::size_t room_in_empty_object = 4;

LW_INLINE Outcome attempt(Is<Op::BuildArray>, Window& w) { return w.call_native(build_array); }
LW_INLINE Outcome attempt(Is<Op::BuildObject>, Window& w) { return w.call_native(build_object); }
LW_INLINE Outcome attempt(Is<Op::Gather>, Window& w) { return w.call_native(gather); }
LW_INLINE Outcome attempt(Is<Op::MakeArray>, Window& w) { return w.call_native(new_array); }
LW_INLINE Outcome attempt(Is<Op::MakeObject>, Window& w) { return w.call_native(new_object); }
LW_INLINE Outcome attempt(Is<Op::NewInstance>, Window& w) { return w.call_native(new_instance); }
LW_INLINE Outcome attempt(Is<Op::MakeClosure>, Window& w) { return w.call_native(new_closure); }
LW_INLINE Outcome attempt(Is<Op::NewUpvalue>, Window& w) { return w.call_native(new_upvalue); }
LW_INLINE Outcome attempt(Is<Op::NewLocals>, Window& w) { return w.call_native(new_locals); }

}  // namespace lw

// The instructions that call a built-in method, once the optimiser knows which one a call means.
#pragma once

#include "core/optimiser/draft.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::js {

/// ( receiver x... -- result ) Its test sees the top argument, if it needs to. The method must not run any code of the
/// program's, as a listener would be.
Alternative call_with_items(Runtime& runtime, const Method& method, int argument_count);
/// ( receiver list -- result )
Alternative call_with_list(Runtime& runtime, const Method& method);
/// ( list index 1 x -- y ) The `splice` that a program stores an element with. Its result is not that of `splice`.
Alternative replacing_one_item(Runtime& runtime);
/// ( x -- y ) It applies if x is a number.
Alternative computing(Heap& heap, std::string_view name, double (*formula)(double));

}  // namespace lw::js

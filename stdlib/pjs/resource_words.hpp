// The two halves of every word that reads a URL: to wait, and then to take what came.
#pragma once

#include "runtime/events/waiting.hpp"
#include "runtime/words/vocabulary.hpp"
#include "stdlib/js_values/resources.hpp"

namespace lw::pjs {

/// ( url -- exchange ) The other tasks run meanwhile. A file takes as long as `0 wait`.
void emit_wait_for_resource(Builder& code, Runtime& runtime);
js::Resource resource_of(Task& task, const Exchange& exchange);

}  // namespace lw::pjs

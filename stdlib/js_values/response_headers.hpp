// The `headers` of a response.
#pragma once

#include "runtime/host/http.hpp"
#include "stdlib/js_values/host_object.hpp"

namespace lw::js {

HostObject* make_headers(Heap& heap, HttpHeaders headers);

}  // namespace lw::js

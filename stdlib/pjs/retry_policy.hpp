// What a model's server says about trying a request again.
#pragma once

#include "runtime/host/http.hpp"

namespace lw::pjs {

/// Whether it is a failure that may pass.
bool deserves_retry(const HttpReply& reply);
/// The pause that the server asks for, if it does. `now_ms` counts from the start of 1970.
std::optional<double> requested_pause_ms(const HttpReply& reply, double now_ms);

}  // namespace lw::pjs

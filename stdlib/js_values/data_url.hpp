// A URL that holds its own content, such as `data:text/plain,tea`.
#pragma once

#include "stdlib/js_values/resources.hpp"

namespace lw::js {

bool is_data_url(std::string_view url);
/// As the Fetch standard reads it. A malformed one has status 0.
Resource read_data_url(std::string_view url);

}  // namespace lw::js

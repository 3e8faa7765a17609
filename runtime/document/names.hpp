// Names are written into markup as they are, so one that could be read as anything more is an Error.
#pragma once

#include <string_view>

namespace lw {

void check_element_name(std::string_view name);
void check_attribute_name(std::string_view name);

}  // namespace lw

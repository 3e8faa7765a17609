#include "runtime/dialect/info.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"

namespace lw {

const DialectInfo* find_dialect(std::span<const DialectInfo> dialects, std::string_view name) {
  const auto found =
      std::find_if(dialects.begin(), dialects.end(), [&](const auto& each) { return each.name == name; });
  return found == dialects.end() ? nullptr : &*found;
}

const DialectInfo* dialect_of_file(std::span<const DialectInfo> dialects, std::string_view path) {
  const std::string name = ascii_lower(path);
  const auto found = std::find_if(dialects.begin(), dialects.end(),
                                  [&](const auto& each) { return name.ends_with(ascii_lower(each.extension)); });
  return found == dialects.end() ? nullptr : &*found;
}

}  // namespace lw

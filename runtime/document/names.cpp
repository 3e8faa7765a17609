#include "runtime/document/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text/ascii_case.hpp"

namespace lw {
namespace {

bool is_name(std::string_view name) {
  return !name.empty() && std::none_of(name.begin(), name.end(), [](char byte) {
    return static_cast<unsigned char>(byte) <= ' ' ||
           std::string_view("\"'<>/=&\x7F").find(byte) != std::string_view::npos;
  });
}

}  // namespace

void check_element_name(std::string_view name) {
  if (is_name(name) && is_ascii_letter(name.front())) return;
  throw Error{ErrorKind::Value, fmt::format("Invalid element name '{}'.", name)}.with_hint(
      "it must start with a letter, and hold no spaces, quotes or any of < > / = &");
}

void check_attribute_name(std::string_view name) {
  if (is_name(name)) return;
  throw Error{ErrorKind::Value, fmt::format("Invalid attribute name '{}'.", name)}.with_hint(
      "it must not be empty, or hold spaces, quotes or any of < > / = &");
}

}  // namespace lw

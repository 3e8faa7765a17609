// Values as the tools show them: each on a part of one line.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "runtime/heap/heap.hpp"

namespace lw {

/// In code points. An excerpt cuts what is longer.
constexpr std::size_t longest_excerpt = 40;

/// How a dialect writes values.
struct Notation {
  std::string_view before_items = "[";
  std::string_view between_items = ", ";
  std::string_view after_items = "]";
  std::string_view before_properties = "{";
  /// Gives nothing for a value that has the usual form.
  std::function<std::optional<std::string>(Value)> own_form = {};
};

/// It leaves out what lies deep or late, so it is quick for any value.
std::string show_in(const Notation& notation, Heap& heap, Value value);
/// The start of the text, on one line.
std::string excerpt(std::string_view text);

}  // namespace lw

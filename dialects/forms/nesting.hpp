// The passes over a tree recurse on the C++ stack. This stops them before it overflows.
#pragma once

#include <cstdint>
#include <optional>

#include "core/limits.hpp"

namespace lw::forms {

struct Provenance;

/// One level of a program's nesting becomes several forms: eleven, for a subclass in a method of Lox.
constexpr std::size_t max_form_depth = 12 * max_nesting;

class Nesting {
 public:
  /// Throws past `max_form_depth`. It throws sooner if the stack is running out, as it may on a small thread, under a
  /// sanitizer, or when a macro compiles another file.
  void enter(const Provenance& from);
  void leave() { --depth_; }

 private:
  std::size_t depth_ = 0;
  std::optional<std::uintptr_t> lowest_address_;  // Finding it is slow, so a shallow tree does without.
};

Error forms_nested_too_deeply(const Provenance& from);

}  // namespace lw::forms

// The passes over a tree recurse on the C++ stack. This stops them before it overflows.
#pragma once

#include "core/limits.hpp"
#include "dialects/stack_gauge.hpp"

namespace lw::forms {

struct Provenance;

/// One level of a program's nesting becomes several forms: about eleven, for a subclass inside a method.
constexpr std::size_t max_form_depth = 12 * max_nesting;

class Nesting {
 public:
  /// Throws past `max_form_depth`, or sooner if the stack is running out.
  void enter(const Provenance& from);
  void leave() { --depth_; }

 private:
  std::size_t depth_ = 0;
  StackGauge stack_;
};

Error forms_nested_too_deeply(const Provenance& from);

}  // namespace lw::forms

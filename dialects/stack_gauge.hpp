// Readers and compilers recurse on the C++ stack. Their limits on nesting fit 8 MiB, but they may run on a small
// thread, or inside a macro that is itself deep in a program. So they also ask how much of the stack is left.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lw {

class StackGauge {
 public:
  /// Whether less than one in so many parts of this thread's stack is free. Finding the stack is slow, so at a shallow
  /// `depth` of recursion, as in most programs, the answer is no.
  bool is_low(std::size_t depth, std::size_t parts = 32);

 private:
  void find_stack();

  std::uintptr_t end_ = 0;  // The stack grows down towards this.
  std::size_t size_ = 0;
};

}  // namespace lw

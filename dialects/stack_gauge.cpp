#include "dialects/stack_gauge.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten/stack.h>
#else
#include <pthread.h>
#endif

namespace lw {

void StackGauge::find_stack() {
#ifdef __EMSCRIPTEN__
  end_ = emscripten_stack_get_end();
  size_ = emscripten_stack_get_base() - end_;
#else
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return;
  void* end = nullptr;
  pthread_attr_getstack(&attributes, &end, &size_);
  pthread_attr_destroy(&attributes);
  end_ = reinterpret_cast<std::uintptr_t>(end);
#endif
}

bool StackGauge::is_low(std::size_t depth, std::size_t parts) {
  constexpr std::size_t shallow_depth = 64;
  if (depth < shallow_depth) return false;
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (here - end_ >= size_) find_stack();
  // On a fiber, which has a stack of its own, the difference is larger than the whole size.
  return here - end_ < size_ / parts;
}

}  // namespace lw

#include "dialects/forms/nesting.hpp"

#include <fmt/core.h>

#include "dialects/forms/tree.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten/stack.h>
#else
#include <pthread.h>
#endif

namespace lw::forms {
namespace {

constexpr std::size_t shallow_depth = 64;

struct StackExtent {
  std::uintptr_t end = 0;  // It grows down towards this.
  std::size_t size = 0;
};

/// Empty if the system does not tell.
StackExtent stack_of_this_thread() {
#ifdef __EMSCRIPTEN__
  return {emscripten_stack_get_end(), emscripten_stack_get_base() - emscripten_stack_get_end()};
#else
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  void* end = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &end, &size);
  pthread_attr_destroy(&attributes);
  return {reinterpret_cast<std::uintptr_t>(end), size};
#endif
}

/// A quarter of the stack stays free for what the deepest form calls, such as a macro.
std::uintptr_t lowest_address_from(std::uintptr_t here) {
  const StackExtent stack = stack_of_this_thread();
  const bool is_on_it = stack.end < here && here - stack.end < stack.size;  // A fiber has a stack of its own.
  return is_on_it ? stack.end + stack.size / 4 : 0;
}

}  // namespace

void Nesting::enter(const Provenance& from) {
  if (++depth_ < shallow_depth) return;
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (!lowest_address_) lowest_address_ = lowest_address_from(here);
  if (depth_ > max_form_depth || here < *lowest_address_) throw forms_nested_too_deeply(from);
}

Error forms_nested_too_deeply(const Provenance& from) {
  Error error = nested_too_deeply(from.place);
  if (from.written_at != nullptr) error.notes.push_back({*from.written_at, "this made the innermost level"});
  return std::move(error).with_hint(
      fmt::format("its core forms may nest up to {} deep; a macro that always uses itself never ends", max_form_depth));
}

}  // namespace lw::forms

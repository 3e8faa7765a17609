// Turns a typed C++ lambda into a word. Its parameters say what to pop, and its result what to push.
#pragma once

#include <tuple>

#include "runtime/task/task.hpp"

namespace lw {
namespace native_detail {

/// Pops from the last parameter to the first, so that the top of the stack is checked first.
template <class Call>
LW_INLINE decltype(auto) with_popped(Task& /*task*/, Call call) {
  return call();
}
template <class First, class... Rest, class Call>
LW_INLINE decltype(auto) with_popped(Task& task, Call call) {
  return with_popped<Rest...>(task, [&](auto&&... rest) -> decltype(auto) {
    if constexpr (std::is_same_v<First, Task&>) {
      return call(task, rest...);
    } else if constexpr (std::is_same_v<First, Heap&>) {
      return call(task.heap(), rest...);
    } else if constexpr (std::is_reference_v<First>) {
      return call(std::remove_cvref_t<First>::of(task), rest...);
    } else {
      return call(task.pop<First>(), rest...);
    }
  });
}

LW_INLINE void push_result(Task& task, Value result) { task.push(result); }
template <class... Results>
LW_INLINE void push_result(Task& task, const std::tuple<Results...>& results) {
  std::apply([&](const auto&... each) { (task.push(each), ...); }, results);
}

template <class Body, class Result, class... Parameters>
constexpr NativeFunction adapt(Result (Body::* /*signature*/)(Parameters...) const) {
  return [](Task& task) {
    constexpr std::size_t pops = (std::size_t{!std::is_reference_v<Parameters>} + ... + 0);
    if constexpr (pops > 1) task.foresee_pops(pops);
    if constexpr (std::is_void_v<Result>) {
      with_popped<Parameters...>(task, Body{});
    } else {
      push_result(task, with_popped<Parameters...>(task, Body{}));
    }
  };
}

}  // namespace native_detail

/// A parameter is a type that Task::pop takes, `Task&`, `Heap&`, or a reference to a class that has
/// `static of(Task&)`. A tuple gives several results.
template <class Body>
constexpr NativeFunction native(Body /*body*/) {
  static_assert(std::is_empty_v<Body>, "a word cannot capture: its state belongs in the runtime");
  return native_detail::adapt(&Body::operator());
}

}  // namespace lw

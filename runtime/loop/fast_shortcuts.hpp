// The common cases of some native words. Any other case runs the word itself, so these define no meaning.
#pragma once

#include "runtime/loop/window.hpp"

namespace lw {

LW_INLINE Outcome call_the_word(Window& w) { return w.redirect(Op::CallNative); }

/// A number that is no index gives one past any size.
LW_INLINE std::uint64_t as_index(RawValue number) {
  constexpr std::uint64_t none = std::numeric_limits<std::uint64_t>::max();
  if (!number.is(Type::UnifiedNumber)) return number.is(Type::Integer) ? number.payload : none;
  const auto real = number.as<double>();
  if (rarely(!(real >= 0 && real < 0x1p32))) return none;
  const auto whole = static_cast<std::int64_t>(real);
  return usually(static_cast<double>(whole) == real) ? static_cast<std::uint64_t>(whole) : none;
}

LW_INLINE bool has_at_hand(RawValue list, std::uint64_t index) {
  return usually(list.is(Type::Array)) && usually(index < list.as<Array*>()->size()) &&
         usually(list.as<Array*>()->elements.is_current());
}

LW_INLINE Outcome push_element(Window& w, RawValue list, RawValue number) {
  const std::uint64_t index = as_index(number);
  return has_at_hand(list, index) ? w.push(list.as<Array*>()->elements[static_cast<std::size_t>(index)].raw())
                                  : call_the_word(w);
}

LW_INLINE Outcome overwrite_element(Window& w, RawValue list, RawValue number, RawValue element) {
  const std::uint64_t index = as_index(number);
  if (!has_at_hand(list, index) || rarely(!list.as<Array*>()->is_mutable)) return call_the_word(w);
  list.as<Array*>()->elements.overwrite(static_cast<std::size_t>(index), element);
  return w.push(list);
}

LW_INLINE Outcome attempt(Is<Op::Pick>, Window& w) {
  const std::uint64_t depth = as_index(w.pop()) - 1;
  return usually(depth < w.depth()) ? w.push(w.peek(static_cast<std::ptrdiff_t>(depth))) : call_the_word(w);
}

LW_INLINE Outcome attempt(Is<Op::RoundDown>, Window& w) {
  const RawValue number = w.pop();
  const auto real = number.as<double>();
  if (rarely(!number.is(Type::UnifiedNumber) || !(real > 0 && real < 0x1p53))) return call_the_word(w);
  return w.push(RawValue::of(Type::UnifiedNumber, static_cast<double>(static_cast<std::int64_t>(real))));
}

LW_INLINE Outcome attempt(Is<Op::Measure>, Window& w) {
  const RawValue holder = w.peek();
  if (holder.is(Type::Array)) return w.push(RawValue::integer(static_cast<std::int64_t>(holder.as<Array*>()->size())));
  if (rarely(!holder.is(Type::String))) return call_the_word(w);
  return w.push(RawValue::integer(static_cast<std::int64_t>(holder.as<String*>()->length())));
}

LW_INLINE Outcome attempt(Is<Op::ElementAt>, Window& w) {
  const RawValue index = w.pop();
  return push_element(w, w.pop(), index);
}

LW_INLINE Outcome attempt(Is<Op::PeekAt>, Window& w) {
  const RawValue index = w.pop();
  return push_element(w, w.peek(), index);
}

LW_INLINE Outcome attempt(Is<Op::PeekIn>, Window& w) {
  const RawValue list = w.pop();
  const RawValue index = w.pop();
  w.push(list);
  return push_element(w, list, index);
}

LW_INLINE Outcome attempt(Is<Op::SetAt>, Window& w) {
  const RawValue index = w.pop();
  const RawValue element = w.pop();
  return overwrite_element(w, w.pop(), index, element);
}

LW_INLINE Outcome attempt(Is<Op::PutAt>, Window& w) {
  const RawValue index = w.pop();
  const RawValue list = w.pop();
  return overwrite_element(w, list, index, w.pop());
}

}  // namespace lw

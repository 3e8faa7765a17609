// Arrays and objects.
#pragma once

#include "runtime/lookup/method_cache.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/loop/fast_kept.hpp"
#include "runtime/loop/fast_stack.hpp"
#include "runtime/values/object.hpp"

namespace lw {

LW_INLINE Outcome attempt(Is<Op::KeepDepth>, Window& w) {
  return keep(w, RawValue::integer(static_cast<std::int64_t>(w.depth())));
}

LW_INLINE Outcome attempt(Is<Op::Length>, Window& w) {
  const RawValue holder = w.pop();
  if (usually(holder.is(Type::Array))) return w.push_count(holder.as<Array*>()->size());
  // Beyond ASCII, languages count different units.
  if (!holder.is(Type::String) || !holder.as<String*>()->is_ascii()) return Outcome::Declined;
  return w.push_count(holder.as<String*>()->length());
}

LW_INLINE bool has_at_hand(RawValue array, std::uint64_t index) {
  return usually(array.is(Type::Array)) && usually(index < array.as<Array*>()->size()) &&
         usually(array.as<Array*>()->elements.is_current());
}

LW_INLINE Outcome attempt(Is<Op::GetElement>, Window& w) {
  const std::uint64_t index = as_index(w.pop());
  const RawValue array = w.pop();
  if (!has_at_hand(array, index)) return Outcome::Declined;
  return w.push(array.as<Array*>()->elements[static_cast<std::size_t>(index)].raw());
}

LW_INLINE Outcome attempt(Is<Op::SetElement>, Window& w) {
  const RawValue element = w.pop();
  const std::uint64_t index = as_index(w.pop());
  const RawValue array = w.peek();
  if (!has_at_hand(array, index) || rarely(!array.as<Array*>()->is_mutable)) return Outcome::Declined;
  array.as<Array*>()->elements.overwrite(static_cast<std::size_t>(index), element);
  return Outcome::Next;
}

/// Null if the inline cache misses. Otherwise `index` is the property's.
LW_INLINE const Value* cached_property(const Window& w, RawValue holder, std::uint32_t& index) {
  if (rarely(!holder.is(Type::Object))) return nullptr;
  const PropertyCache::Entry* entry = w.step->property->find(holder.as<Object*>()->shape());
  if (rarely(entry == nullptr)) return nullptr;
  index = entry->index;
  return holder.as<Object*>()->value_at_hand(index);
}

LW_INLINE Outcome attempt(Is<Op::GetProperty>, Window& w) {
  std::uint32_t index = 0;
  const Value* property = cached_property(w, w.pop(), index);
  return usually(property != nullptr) ? w.push(property->raw()) : Outcome::Declined;
}

LW_INLINE Outcome set_cached_property(Window& w, RawValue holder) {
  std::uint32_t index = 0;
  const RawValue value = w.pop();
  if (rarely(cached_property(w, holder, index) == nullptr)) {
    const PropertyCache::Addition& addition = w.step->property->addition;
    return next_if(holder.is(Type::Object) && holder.as<Object*>()->shape() == addition.before &&
                   holder.as<Object*>()->try_add(addition.after, value));
  }
  if (rarely(!holder.as<Object*>()->is_mutable)) return Outcome::Declined;
  holder.as<Object*>()->overwrite(index, value);
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::SetProperty>, Window& w) { return set_cached_property(w, w.pop()); }

LW_INLINE Outcome attempt(Is<Op::GetMethod>, Window& w) {
  const RawValue receiver = w.peek();
  Function* method = usually(receiver.is(Type::Object)) ? w.step->methods->find(*receiver.as<Object*>()) : nullptr;
  return usually(method != nullptr) ? w.push(RawValue::of(Type::Function, method)) : Outcome::Declined;
}

}  // namespace lw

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

LW_INLINE bool is_taken_holder(const Window& w, RawValue holder) {
  return usually(w.step->takes_holder(holder.type()));
}

LW_INLINE Outcome attempt(Is<Op::Length>, Window& w) {
  const RawValue holder = w.pop();
  if (!is_taken_holder(w, holder)) return Outcome::Declined;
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
  const RawValue key = w.pop();
  const RawValue holder = w.pop();
  if (!is_taken_holder(w, holder)) return Outcome::Declined;
  if (rarely(holder.is(Type::Object))) {
    const Value* own = key.is(Type::String) ? holder.as<Object*>()->own_at_hand(*key.as<String*>()) : nullptr;
    return own != nullptr ? w.push(own->raw()) : Outcome::Declined;
  }
  const std::uint64_t index = as_index(key);
  if (has_at_hand(holder, index)) return w.push(holder.as<Array*>()->elements[static_cast<std::size_t>(index)].raw());
  const auto code = holder.is(Type::String) ? holder.as<String*>()->ascii_at_hand(index) : std::nullopt;
  return code ? w.push(RawValue::of(Type::String, w.task.runtime.ascii_strings()[*code])) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::CharacterCode>, Window& w) {
  const std::uint64_t index = as_index(w.pop());
  const RawValue text = w.pop();
  const auto code = usually(text.is(Type::String)) ? text.as<String*>()->ascii_at_hand(index) : std::nullopt;
  return code ? w.push_count(*code) : Outcome::Declined;
}

/// The elements of a mutable array, if they lie side by side. Otherwise null.
LW_INLINE Sequence* elements_to_change(RawValue array) {
  const bool is_suitable = usually(array.is(Type::Array)) && usually(array.as<Array*>()->is_mutable) &&
                           usually(array.as<Array*>()->elements.is_current());
  return is_suitable ? &array.as<Array*>()->elements : nullptr;
}

LW_INLINE Outcome store_element(Window& w, bool may_append) {
  const RawValue element = w.pop();
  const RawValue key = w.pop();
  const RawValue holder = w.peek();
  if (rarely(holder.is(Type::Object))) {
    Value* own = key.is(Type::String) ? holder.as<Object*>()->own_to_overwrite(*key.as<String*>()) : nullptr;
    if (own != nullptr) own->set(element);
    return next_if(own != nullptr);
  }
  Sequence* elements = elements_to_change(holder);
  const std::uint64_t index = as_index(key);
  if (rarely(elements == nullptr)) return Outcome::Declined;
  if (rarely(index >= elements->size()))
    return next_if(may_append && index == elements->size() && elements->try_append(element));
  elements->overwrite(static_cast<std::size_t>(index), element);
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::SetElement>, Window& w) { return store_element(w, false); }
LW_INLINE Outcome attempt(Is<Op::PutElement>, Window& w) { return store_element(w, true); }

LW_INLINE Outcome attempt(Is<Op::AppendElement>, Window& w) {
  const RawValue element = w.pop();
  Sequence* elements = elements_to_change(w.pop());
  return elements != nullptr && elements->try_append(element) ? w.push_count(elements->size()) : Outcome::Declined;
}

LW_INLINE Outcome remove_element(Window& w, bool is_first) {
  Sequence* elements = elements_to_change(w.pop());
  if (rarely(elements == nullptr || elements->size() == 0)) return Outcome::Declined;
  const RawValue element = (*elements)[is_first ? 0 : elements->size() - 1].raw();
  is_first ? elements->remove_first() : elements->remove_last();
  return w.push(element);
}

LW_INLINE Outcome attempt(Is<Op::RemoveLast>, Window& w) { return remove_element(w, false); }
LW_INLINE Outcome attempt(Is<Op::RemoveFirst>, Window& w) { return remove_element(w, true); }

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

LW_INLINE Outcome attempt(Is<Op::LacksProperty>, Window& w) {
  const RawValue holder = w.pop();
  if (rarely(!holder.is(Type::Object))) return w.push(RawValue::boolean(false));
  return usually(w.step->property->find(holder.as<Object*>()->shape()) != nullptr) ? w.push(RawValue::boolean(true))
                                                                                   : Outcome::Declined;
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

LW_INLINE Outcome attempt(Is<Op::GetInherited>, Window& w) {
  const RawValue parent = w.pop();
  const MethodCache::Entry& known = w.step->methods->entries.front();
  const bool is_known = parent.is(Type::Function) && known.method != nullptr &&
                        parent.as<Function*>()->code->prototype == known.prototype;
  return usually(is_known) ? w.push(RawValue::of(Type::Function, known.method)) : Outcome::Declined;
}

}  // namespace lw

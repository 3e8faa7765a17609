#include "runtime/values/object.hpp"

#include "runtime/runtime.hpp"
#include "runtime/values/transitions.hpp"

namespace lw {

Object* Object::make_like(Runtime& runtime, const Object& layout, std::span<const Value> values,
                          Mutability mutability) {
  auto* object = runtime.heap.make<Object>(layout, Sequence(runtime.heap, values), mutability);
  if (layout.receiver_class_ == ReceiverClass::PlainObject) return object;
  for (std::size_t position = 0; position < values.size(); ++position) {
    object->note_property(runtime, *layout.key_at(position), values[position]);
  }
  return object;
}

Object* Object::make_instance(Heap& heap, Object& prototype, std::size_t room) {
  auto* instance = heap.make<Object>(Mutability::Mutable);
  instance->values_ = Sequence(heap, {}, room);
  instance->is_instance_ = true;
  instance->receiver_class_ = static_cast<ReceiverClass>(reinterpret_cast<std::uintptr_t>(&prototype));
  return instance;
}

const Value* Object::own_at_hand(const String& key) const noexcept {
  return shape_->is_edited() || key.size() > String::longest_short ? nullptr : value_at_hand(position_of(key));
}

Value* Object::own_to_overwrite(const String& key) noexcept {
  return is_mutable && !is_prototype_key(key) ? const_cast<Value*>(own_at_hand(key)) : nullptr;
}

Object* Object::with(Runtime& runtime, String* key, Value value) {
  Heap& heap = runtime.heap;
  const std::size_t position = look_up(heap, *key);
  Object& old = frozen(heap);
  const bool is_new = position >= size();
  auto* object = heap.make<Object>(old, is_new ? old.values_ : old.values_.replaced(heap, position, value));
  if (is_new) {
    if (!object->values_.try_append(value)) object->values_ = old.values_.appended(heap, value);
    object->shape_ = runtime.transitions().follow(heap, *shape_, size(), key);
  }
  object->note_property(runtime, *key, value);
  return object;
}

Object* Object::without(Runtime& runtime, const String& key) {
  Heap& heap = runtime.heap;
  const std::size_t removed = position_of(key);
  auto* object = heap.make<Object>();
  if (size() > Shape::most_shared_keys) {
    object->values_ = frozen(heap).values_.without(heap, removed);
    object->shape_ = shape_->without(heap, size(), removed);
  } else {
    object->values_ = Sequence(heap, {}, size() - 1);
    for (std::size_t position = 0; position < size(); ++position) {
      if (position != removed) object->add(runtime, key_at(position), value_at(heap, position));
    }
  }
  object->is_instance_ = is_instance_;
  if (is_instance_ || !is_prototype_key(key)) object->receiver_class_ = receiver_class_;
  return object;
}

void Object::set(Runtime& runtime, String* key, Value value) {
  set_plain(runtime, key, value);
  note_property(runtime, *key, value);
}

void Object::set_plain(Runtime& runtime, String* key, Value value) {
  if (const std::size_t position = look_up(runtime.heap, *key); position < size()) {
    values_.set(runtime.heap, position, value);
  } else {
    add(runtime, key, value);
    if (is_prototype_) runtime.mark_as_method(key->view());
  }
}

void Object::add(Runtime& runtime, String* key, Value value) {
  // Either may run out of memory, and the shape must not get ahead of the values.
  Shape* next = runtime.transitions().follow(runtime.heap, *shape_, size(), key);
  values_.append(runtime.heap, value);
  shape_ = next;
}

void Object::note_property(Runtime& runtime, const String& key, Value value) {
  if (is_instance_ || !is_prototype_key(key)) return;
  auto* prototype = value.get_if<Object>();
  receiver_class_ = prototype == nullptr ? ReceiverClass::NoPrototype
                                         : static_cast<ReceiverClass>(reinterpret_cast<std::uintptr_t>(prototype));
  if (prototype != nullptr) prototype->serve_as_prototype(runtime);
}

void Object::serve_as_prototype(Runtime& runtime) {
  is_prototype_ = true;
  restrict_additions();
  while (shape_->methods_marked < size()) {
    runtime.mark_as_method(key_at(shape_->methods_marked++)->view());
  }
}

std::string Object::describe() const {
  constexpr std::size_t keys_shown = 3;
  std::string text = "{";
  for (std::size_t position = 0; position < std::min(size(), keys_shown); ++position) {
    text += (position == 0 ? "" : ", ") + std::string(key_at(position)->view());
  }
  return text + (size() > keys_shown ? ", ...}" : "}");
}

void Object::trace(Tracer& tracer) {
  Shape::mark(tracer, shape_);
  tracer.mark(own_words);
  if (is_instance_) tracer.mark(own_prototype());
  values_.trace(tracer);
}

}  // namespace lw

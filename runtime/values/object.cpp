#include "runtime/values/object.hpp"

#include "runtime/runtime.hpp"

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

Object* Object::with(Runtime& runtime, String* key, Value value) {
  Heap& heap = runtime.heap;
  Object& old = frozen(heap);
  const std::size_t position = position_of(*key);
  const bool is_new = position >= size();
  auto* object = heap.make<Object>(old, is_new ? old.values_ : old.values_.replaced(heap, position, value));
  if (is_new) object->add(heap, key, value);
  object->note_property(runtime, *key, value);
  return object;
}

Object* Object::without(Runtime& runtime, const String& key) {
  const std::size_t removed = position_of(key);
  auto* object = runtime.heap.make<Object>();
  for (std::size_t position = 0; position < size(); ++position) {
    if (position != removed) object->add(runtime.heap, key_at(position), value_at(runtime.heap, position));
  }
  if (key.view() != prototype_key) {
    object->receiver_class_ = receiver_class_;
  }
  return object;
}

void Object::set(Runtime& runtime, String* key, Value value) {
  if (const std::size_t position = position_of(*key); position < size()) {
    values_.overwrite(position, value);
  } else {
    add(runtime.heap, key, value);
    if (is_prototype_) runtime.mark_as_method(key->view());
  }
  note_property(runtime, *key, value);
}

void Object::add(Heap& heap, String* key, Value value) {
  keys_ = Keys::extend(heap, keys_, size(), key);
  values_.append(heap, value);
}

void Object::note_property(Runtime& runtime, const String& key, Value value) {
  if (key.view() != prototype_key) return;
  auto* prototype = value.get_if<Object>();
  receiver_class_ = prototype == nullptr ? ReceiverClass::NoPrototype
                                         : static_cast<ReceiverClass>(reinterpret_cast<std::uintptr_t>(prototype));
  if (prototype != nullptr) prototype->serve_as_prototype(runtime);
}

void Object::serve_as_prototype(Runtime& runtime) {
  is_prototype_ = true;
  while (keys_ != nullptr && keys_->methods_marked < size()) {
    runtime.mark_as_method(key_at(keys_->methods_marked++)->view());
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
  tracer.mark(keys_);
  tracer.mark(own_words);
  values_.trace(tracer);
}

}  // namespace lw

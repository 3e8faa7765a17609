#include "runtime/lookup/prototypes.hpp"

namespace lw {

void Prototypes::set(Runtime& runtime, Type type, Object* prototype) {
  by_type_.at(static_cast<std::size_t>(type)) = prototype;
  prototype->serve_as_prototype(runtime);
}

Object* Prototypes::of(Value value) const {
  const auto* object = value.get_if<Object>();
  const bool has_own = object != nullptr && object->receiver_class() != ReceiverClass::PlainObject;
  return has_own ? object->own_prototype() : of_type(value.type());
}

Prototypes::Found Prototypes::search(Heap& heap, Object* first, const String& key) const {
  Found found;
  for_each_link(first, [&](Object& link) {
    found = {link.own(heap, key), found.can_change || link.is_mutable};
    return !found.property;
  });
  return found;
}

}  // namespace lw

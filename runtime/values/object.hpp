// Objects: values under string keys, in order of insertion.
#pragma once

#include <optional>

#include "runtime/values/array.hpp"
#include "runtime/values/shape.hpp"

namespace lw {

class Runtime;

/// All values with the same receiver class have the same methods. For an object with a prototype of its
/// own, it is that prototype's address.
enum class ReceiverClass : std::uintptr_t {
  PlainObject,
  NoPrototype,
  FirstType,  // Then one for each Type.
};

constexpr std::string_view prototype_key = "__proto__";
/// The size comes first, since reading a long key may flatten it.
inline bool is_prototype_key(const String& key) {
  return key.size() == prototype_key.size() && key.view() == prototype_key;
}

class Object final : public HeapObject {
 public:
  explicit Object(Mutability mutability = Mutability::Immutable)
      : HeapObject(Type::Object), is_mutable(mutability == Mutability::Mutable) {}
  Object(const Object& layout, const Sequence& values, Mutability mutability = Mutability::Immutable)
      : HeapObject(Type::Object),
        is_mutable(mutability == Mutability::Mutable),
        is_instance_(layout.is_instance_),
        shape_(layout.shape_),
        receiver_class_(layout.receiver_class_),
        values_(values) {}

  /// An object with the keys of `layout` and these values.
  static Object* make_like(Runtime& runtime, const Object& layout, std::span<const Value> values,
                           Mutability mutability = Mutability::Immutable);

  /// A mutable object with no keys, whose prototype no key stands for or can change.
  static Object* make_instance(Heap& heap, Object& prototype, std::size_t room);

  /// Never null.
  [[nodiscard]] const Shape* shape() const { return shape_; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] String* key_at(std::size_t position) const { return shape_->at(position); }
  LW_INLINE Value value_at(Heap& heap, std::size_t position) { return values_.at(heap, position); }
  std::span<const Value> values(Heap& heap) { return values_.items(heap); }

  /// The key's position, or a number that is not below `size()`.
  [[nodiscard]] std::size_t position_of(const String& key) const { return shape_->find(key); }
  /// The same. An object whose keys were edited gets a plain table again once enough of these have paid for it.
  LW_INLINE std::size_t look_up(Heap& heap, const String& key) {
    if (shape_->is_edited()) shape_ = shape_->compacted_if_paid(heap);
    return position_of(key);
  }
  [[nodiscard]] bool has_own(const String& key) const { return position_of(key) < size(); }
  LW_INLINE std::optional<Value> own(Heap& heap, const String& key) {
    const std::size_t position = look_up(heap, key);
    return position < size() ? std::optional(value_at(heap, position)) : std::nullopt;
  }

  /// Null if reading takes more than a load, or if the object has no such position: it may own less of
  /// a dictionary than another with its shape.
  [[nodiscard]] const Value* value_at_hand(std::size_t position) const {
    return position < size() && values_.is_current() ? &values_[position] : nullptr;
  }
  /// The object must be mutable, the value at hand, and the key not `__proto__`.
  void overwrite(std::size_t position, Value value) { values_.overwrite(position, value); }

  /// Null if the object has no such key, or if finding it might take memory.
  [[nodiscard]] const Value* own_at_hand(const String& key) const noexcept;
  /// The same, if a plain store there is all that `set` would do.
  [[nodiscard]] Value* own_to_overwrite(const String& key) noexcept;
  /// Adds the last key of `next`, which must be the transition of its shape, if the object has the room.
  LW_INLINE bool try_add(Shape* next, Value value) {
    if (!adds_freely_ || !values_.try_append(value)) return false;
    shape_ = next;
    return true;
  }

  // Each of these leaves the object alone, and gives an immutable one.
  Object& frozen(Heap& heap) {
    return is_mutable ? *heap.make<Object>(*this, values_.snapshot(heap, 0, size())) : *this;
  }
  Object* with(Runtime& runtime, String* key, Value value);
  Object* without(Runtime& runtime, const String& key);

  /// Changes the object itself. It must be mutable, or still under construction.
  void set(Runtime& runtime, String* key, Value value);
  /// The same, for a key that means nothing special even if it is `__proto__`.
  void set_plain(Runtime& runtime, String* key, Value value);

  [[nodiscard]] ReceiverClass receiver_class() const { return receiver_class_; }
  [[nodiscard]] bool is_instance() const { return is_instance_; }
  /// The object under the key `__proto__`, or that of an instance, or null.
  [[nodiscard]] Object* own_prototype() const {
    return receiver_class_ > ReceiverClass::NoPrototype ? reinterpret_cast<Object*>(receiver_class_) : nullptr;
  }
  /// Whether a new key concerns nobody else, so that an instruction may add it.
  [[nodiscard]] bool adds_freely() const { return adds_freely_; }
  /// From now on only `set` adds a key.
  void restrict_additions() { adds_freely_ = false; }

  /// Marks each key as a method's name, now and when one is added.
  void serve_as_prototype(Runtime& runtime);

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;

  const bool is_mutable;

 private:
  friend struct jit::Layout;

  void add(Runtime& runtime, String* key, Value value);
  void note_property(Runtime& runtime, const String& key, Value value);

  bool adds_freely_ = is_mutable;
  bool is_prototype_ = false;
  bool is_instance_ = false;
  Shape* shape_ = Shape::empty();
  ReceiverClass receiver_class_ = ReceiverClass::PlainObject;
  Sequence values_;

 public:
  Object* own_words = nullptr;  // What it gives the program while it is selected.
};

constexpr ReceiverClass receiver_class_of(Type type) {
  return static_cast<ReceiverClass>(static_cast<std::uintptr_t>(ReceiverClass::FirstType) +
                                    static_cast<std::uintptr_t>(type));
}

inline ReceiverClass receiver_class_of(RawValue value) {
  return value.is(Type::Object) ? value.as<Object*>()->receiver_class() : receiver_class_of(value.type());
}

}  // namespace lw

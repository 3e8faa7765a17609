// What the data stack holds.
#pragma once

#include <boost/variant2/variant.hpp>

#include <cstdint>
#include <cstring>

#include "core/inline.hpp"
#include "runtime/heap/heap_object.hpp"

namespace lw {

class String;
class Array;
class Object;
class Symbol;
class Function;
class Definition;
class Fault;
class Handle;

// Each alternative fills all 8 bytes of the payload, so that RawValue can copy it without looking.
enum class Null : std::uint64_t {};
enum class Undefined : std::uint64_t {};
enum class Boolean : std::uint64_t { False, True };

/// The one kind of number of a language that has no separate integers, as JavaScript and Lua 5.1 have none. A language
/// that has them takes a whole one for an integer.
struct UnifiedNumber {
  double value;
};

/// A Value taken apart, so that the compiler can keep it in two registers. Copying a variant whole
/// just after writing its parts would stall the processor.
struct RawValue {
  std::uint64_t payload = 0;
  std::uint32_t tag = 0;  // The variant's own, which counts from 1.

  static constexpr std::uint32_t tag_of(Type type) { return static_cast<std::uint32_t>(type) + 1; }

  template <class Payload>
  LW_INLINE static RawValue of(Type type, Payload payload) {
    static_assert(sizeof(payload) <= sizeof(std::uint64_t));  // NOLINT(bugprone-sizeof-expression)
    RawValue raw{0, tag_of(type)};
    std::memcpy(&raw.payload, &payload, sizeof(payload));  // NOLINT(bugprone-sizeof-expression)
    return raw;
  }
  LW_INLINE static RawValue boolean(bool flag) { return {flag ? 1U : 0U, tag_of(Type::Boolean)}; }
  LW_INLINE static RawValue integer(std::int64_t number) { return of(Type::Integer, number); }
  LW_INLINE static RawValue real(double number) { return of(Type::Real, number); }

  [[nodiscard]] LW_INLINE bool is(Type type) const { return tag == tag_of(type); }
  [[nodiscard]] LW_INLINE Type type() const { return static_cast<Type>(tag - 1); }
  template <class Payload>
  [[nodiscard]] LW_INLINE Payload as() const {
    Payload result;
    std::memcpy(&result, &payload, sizeof(result));  // NOLINT(bugprone-sizeof-expression)
    return result;
  }
};

class Value {
 public:
  using Variant = boost::variant2::variant<Null, Undefined, Boolean, std::int64_t, double, UnifiedNumber, String*,
                                           Array*, Object*, Symbol*, Function*, Definition*, Fault*, Handle*>;

  template <class T>
  static constexpr Type type_of = static_cast<Type>(boost::mp11::mp_find<Variant, T>::value);

  /// The variant's own constructor would write half of the tag's word. See `set`.
  Value() { set({0, RawValue::tag_of(Type::Null)}); }
  template <class T>
  requires boost::mp11::mp_contains<Variant, T>::value Value(T alternative) {
    set(RawValue::of(type_of<T>, alternative));
  }
  template <std::same_as<bool> Flag>
  Value(Flag flag) : Value(flag ? Boolean::True : Boolean::False) {}
  LW_INLINE Value(RawValue raw) { set(raw); }

  static Value integer(std::size_t count) { return static_cast<std::int64_t>(count); }
  static Value of(HeapObject* object) { return RawValue::of(object->type(), object); }

  [[nodiscard]] Type type() const { return static_cast<Type>(variant_.index()); }
  template <class T>
  [[nodiscard]] bool is() const {
    return holds_alternative<T>(variant_);
  }
  /// The value must be a T.
  template <class T>
  [[nodiscard]] T as() const {
    return unsafe_get<static_cast<std::size_t>(type_of<T>)>(variant_);
  }
  /// Null unless the value points to a T.
  template <class T>
  [[nodiscard]] T* get_if() const {
    return is<T*>() ? as<T*>() : nullptr;
  }
  [[nodiscard]] bool is_number() const { return type() >= Type::Integer && type() <= Type::UnifiedNumber; }
  [[nodiscard]] HeapObject* heap_object() const { return type() >= Type::String ? raw().as<HeapObject*>() : nullptr; }

  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return boost::variant2::visit(std::forward<Visitor>(visitor), variant_);
  }

  // These two know the variant's layout: the payload, then the tag. A test holds Boost to it.
  [[nodiscard]] LW_INLINE RawValue raw() const {
    RawValue raw{0, static_cast<std::uint32_t>(variant_.index() + 1)};
    std::memcpy(&raw.payload, &variant_, sizeof(raw.payload));
    return raw;
  }
  LW_INLINE void set(RawValue raw) {
    auto* bytes = reinterpret_cast<std::byte*>(&variant_);
    std::memcpy(bytes, &raw.payload, sizeof(raw.payload));
    const std::uint64_t tag_and_padding = raw.tag;  // Reading 8 bytes just after writing 4 would stall too.
    std::memcpy(bytes + sizeof(raw.payload), &tag_and_padding, sizeof(tag_and_padding));
  }

 private:
  Variant variant_;
};

static_assert(sizeof(Value) == 16 && std::is_trivially_copyable_v<Value>);
static_assert(Value::type_of<UnifiedNumber> == Type::UnifiedNumber && Value::type_of<Handle*> == Type::Handle);

/// The base of values that only some dialects have, such as a module.
class Handle : public HeapObject {
 public:
  virtual ~Handle() = default;
};

/// Builds a visitor from lambdas.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace lw

// What every built-in method is given, and the tables that find one by its name.
#pragma once

#include "runtime/task/task.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::js {

struct MethodCall {
  /// A missing argument is undefined.
  Value operator[](std::size_t index) const { return index < arguments.size() ? arguments[index] : Undefined{}; }
  [[nodiscard]] bool has(std::size_t index) const { return !(*this)[index].is<Undefined>(); }
  [[nodiscard]] std::span<const Value> from(std::size_t index) const {
    return arguments.subspan(std::min(index, arguments.size()));
  }

  /// An argument that must not be a callback.
  [[nodiscard]] Value data(std::size_t index) const {
    if (is_callback((*this)[index])) refuse_callback();
    return (*this)[index];
  }

  // The same, converted.
  [[nodiscard]] String& string(std::size_t index) const { return *to_string(runtime(), data(index)); }
  [[nodiscard]] std::string_view text(std::size_t index) const { return string(index).view(); }
  [[nodiscard]] double number(std::size_t index) const { return to_number(heap(), data(index)); }
  /// Cut toward zero. NaN gives 0.
  [[nodiscard]] double whole(std::size_t index) const;
  /// Wrapped around to 32 bits.
  [[nodiscard]] std::uint32_t bits(std::size_t index) const { return to_uint32(number(index)); }
  /// Brought within 0 to `size`.
  [[nodiscard]] std::size_t clamped(std::size_t index, std::size_t size, std::size_t if_missing = 0) const;
  /// The same, but a negative number counts from the end.
  [[nodiscard]] std::size_t position(std::size_t index, std::size_t size, std::size_t if_missing = 0) const;
  /// The same, but nothing unless there is an element there.
  [[nodiscard]] std::optional<std::size_t> element(std::size_t index, std::size_t size) const;
  /// The items of a list, or the code points of a string.
  [[nodiscard]] std::vector<Value> items(std::size_t index) const;

  /// Throws an error such as "repeat needs a count from 0 up."
  [[noreturn]] void refuse(ErrorKind kind, std::string_view needed, std::string_view hint = "") const;
  /// A method is written in C++, which never calls back into the program. The hint tells what to do instead.
  [[noreturn]] void refuse_callback(
      std::string_view hint = "call the function first, with `eval`, and pass what it leaves") const;

  [[nodiscard]] Runtime& runtime() const { return task.runtime; }
  [[nodiscard]] Heap& heap() const { return task.heap(); }

  Task& task;
  Value receiver;
  std::string_view name;
  std::span<const Value> arguments;
};

struct Method {
  std::string_view name;
  Value (*run)(const MethodCall&);
  /// How many arguments it reads. As in JavaScript there may be more, but a callback among them is an error.
  std::size_t parameters = std::numeric_limits<std::size_t>::max();
  double (*formula)(double) = nullptr;  // All that a function of one number does with a number.
};
using Methods = std::span<const Method>;

/// A method may change its receiver, which must not move the arguments.
inline std::span<const Value> arguments_in(Heap& heap, Array& list, Value receiver) {
  return (receiver.heap_object() == &list ? list.frozen(heap) : list).elements.items(heap);
}

/// Null if there is none of this name.
const Method* find_method(Methods methods, std::string_view name);
Value run_method(const Method& method, const MethodCall& call);
/// Nothing if the call names none of them.
std::optional<Value> dispatch(Methods methods, const MethodCall& call);

inline Value number_value(std::size_t count) { return UnifiedNumber{static_cast<double>(count)}; }

Methods string_methods();
Methods array_methods();
Methods promise_methods();

// The members of `window`.
Methods encoding_functions();
Methods math_functions();
Methods json_functions();
Methods object_functions();
Methods array_functions();
Methods promise_functions();

}  // namespace lw::js

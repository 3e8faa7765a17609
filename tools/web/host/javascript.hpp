// Calling JavaScript. Its half of this is src/runtime/bridge.ts.
#pragma once

#include <emscripten/val.h>

#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace lw::web {

using emscripten::val;

/// A JavaScript exception cannot be caught in C++, so the bridge returns it. This throws it as an Error.
val checked(val result);

/// Calls one of the bridge's functions.
template <class... Arguments>
val bridge(const char* function, const Arguments&... arguments) {
  // `val::call` would keep its last arguments alive.
  return checked(val::module_property("bridge")[function](val(arguments)...));
}

/// Calls a method that may throw.
template <class... Arguments>
val call_js(const val& receiver, const char* method, const Arguments&... arguments) {
  return bridge("invoke", receiver, method, arguments...);
}

// Half of a surrogate pair crosses unharmed, both ways.
val js_text(std::string_view text);
std::string text_of(const val& string);

/// A view of the bytes, which lasts only until C++ runs again.
val js_bytes(std::string_view bytes);
inline std::string bytes_of(const val& array) { return array.as<std::string>(); }

inline bool is_nullish(const val& value) { return value.isNull() || value.isUndefined(); }
inline void append(val& list, const val& item) { list.set(list["length"], item); }
std::vector<val> items_of(const val& list);
std::vector<std::string> texts_of(const val& list);

/// As `Problem` in src/runtime/world.ts.
val js_problem(const Error& error);

}  // namespace lw::web

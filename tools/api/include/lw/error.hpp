// An error, as data.
#pragma once

#include <cstddef>
#include <string>

namespace lw::api {

struct Error {
  enum class Kind { Syntax, Reference, Type, Value, Range, Import, Io, Unknown, Limit, Interrupt };

  Kind kind = Kind::Unknown;
  std::string message;

  // The runtime fills these in.
  std::string file = {};
  std::size_t line = 0;  // From 1, or 0 if the error has no place.
  std::size_t column = 0;
  std::string report = {};  // As lw shows it, with a caret and a backtrace.
};

}  // namespace lw::api

#pragma once

#include <fmt/core.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "core/error.hpp"

namespace lw {

/// Throws an I/O error unless all of the text is written.
inline void write_file(const std::string& path, std::string_view text) {
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();  // A network disk may say only now that it is full.
  if (!file)
    throw Error{ErrorKind::Io, fmt::format("Cannot write {}: {}.", path, std::generic_category().message(errno))};
}

}  // namespace lw

// Libraries in the dialects' own source, built into the binary.
#pragma once

#include <span>
#include <string_view>

namespace lw {

struct EmbeddedFile {
  std::string_view path;  // From the stdlib folder.
  std::string_view text;
};

/// The build generates this.
std::span<const EmbeddedFile> embedded_files();

/// Null if there is none.
inline const EmbeddedFile* find_embedded(std::string_view path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) return &file;
  }
  return nullptr;
}

}  // namespace lw

// The `.lang` files that `--language` and `LW_LANGUAGES` name.
#pragma once

#include <string>
#include <vector>

#include "core/source.hpp"

namespace lw {

class Host;
struct Request;

constexpr const char* languages_variable = "LW_LANGUAGES";

struct LanguageFile {
  static LanguageFile read(const std::string& path, Host& host);

  SourcePtr source;
  std::string real_path;
};

/// A folder stands for the `.lang` files in it, and any other path for itself.
std::vector<std::string> language_files_at(const std::string& path);

/// Adds their dialects to the request, and then checks that its `--dialect` is a known one.
void add_languages(Request& request, Host& host);

}  // namespace lw

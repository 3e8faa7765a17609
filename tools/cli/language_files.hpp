// The `.lang` files that `--language` and `LW_LANGUAGES` name.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/source.hpp"

namespace lw {

class Host;
struct DialectInfo;
struct Request;

constexpr const char* languages_variable = "LW_LANGUAGES";
constexpr std::string_view definition_extension = ".lang";

struct LanguageFile {
  static LanguageFile read(const std::string& path, Host& host);
  /// By its language's name. Throws for a mistake in it.
  [[nodiscard]] bool defines_one_of(std::span<const DialectInfo> dialects) const;

  SourcePtr source;
  std::string real_path;
};

/// A folder stands for the `.lang` files in it, and any other path for itself.
std::vector<std::string> language_files_at(const std::string& path);

/// Adds their dialects to the request.
void add_languages(Request& request, Host& host);

/// A line for whoever has asked for an unknown language. It names a definition in the folder or the manual, if one
/// fits.
std::string hint_at_definition(std::string_view name_or_extension, const std::string& folder, Host& host);

}  // namespace lw

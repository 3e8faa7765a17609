#include "tools/cli/language_files.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/text/split.hpp"
#include "tools/cli/request.hpp"

namespace lw {
namespace {

void add_from(const std::string& path, Request& request, Host& host) {
  if (!request.languages) request.languages = std::make_shared<defined::LanguageList>(request.dialects);
  for (const std::string& each : language_files_at(path)) {
    const LanguageFile file = LanguageFile::read(each, host);
    request.languages->add(file.source, file.real_path);
    request.conform.languages.push_back(file);
  }
  request.dialects = request.languages->all();
}

}  // namespace

LanguageFile LanguageFile::read(const std::string& path, Host& host) {
  return {decode_source(path, host.read_file(path)), host.real_path(path)};
}

std::vector<std::string> language_files_at(const std::string& path) {
  std::error_code failure;
  if (!std::filesystem::is_directory(path, failure)) return {path};
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (entry.path().extension() == ".lang") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

void add_languages(Request& request, Host& host) {
  for (const std::string& path : request.language_files) add_from(path, request, host);
  const std::string listed = host.environment(languages_variable).value_or("");
  for (const std::string_view path : split(listed, ':')) {
    if (!path.empty()) add_from(std::string(path), request, host);
  }
  if (request.dialect.empty() || find_dialect(request.dialects, request.dialect) != nullptr) return;
  std::string names;
  for (const DialectInfo& each : request.dialects) names += fmt::format("{}{}", names.empty() ? "" : ", ", each.name);
  throw UsageError{fmt::format("--dialect: there is no dialect {}. Choose one of {}.", request.dialect, names)};
}

}  // namespace lw

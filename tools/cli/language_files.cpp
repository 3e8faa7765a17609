#include "tools/cli/language_files.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/text/split.hpp"
#include "dialects/defined/language.hpp"
#include "tools/cli/request.hpp"

namespace lw {
namespace {

void add_language(const LanguageFile& file, Request& request) {
  if (!request.languages) request.languages = std::make_shared<defined::LanguageList>(request.dialects);
  request.languages->add(file.source, file.real_path);
  request.dialects = request.languages->all();
  request.conform.languages.push_back(file);
}

/// Gives the errors of those that it leaves out. A flag's definition takes the place of a listed one with its name.
std::vector<Error> add_listed_languages(Request& request, Host& host) {
  const std::size_t count_before = request.dialects.size();
  const std::size_t count_built_in = count_before - request.conform.languages.size();
  const std::string listed = host.environment(languages_variable).value_or("");
  std::vector<Error> errors;
  for (const std::string_view entry : split(listed, ':')) {
    if (entry.empty()) continue;
    for (const std::string& path : language_files_at(std::string(entry))) {
      try {
        const LanguageFile file = LanguageFile::read(path, host);
        const auto from_flags = request.dialects.first(count_before).subspan(count_built_in);
        if (!file.defines_one_of(from_flags)) add_language(file, request);
      } catch (const Error& error) {
        errors.push_back(error);
      }
    }
  }
  return errors;
}

bool wants_unknown_dialect(const Request& request) {
  if (!request.dialect.empty()) return find_dialect(request.dialects, request.dialect) == nullptr;
  if (request.operands.empty() || request.default_dialect != nullptr || request.command == Command::Conform)
    return false;
  const std::string& file = request.operands.front();
  return std::filesystem::path(file).has_extension() && !is_page(file) &&
         dialect_of_file(request.dialects, file) == nullptr;
}

/// A mistake in a language that the command does not need must not stop it.
void report_left_out(const std::vector<Error>& errors, const Request& request, Host& host) {
  for (const Error& error : errors) {
    const std::string place = error.place ? error.place.describe() + ": " : "";
    host.write(Stream::Errors,
               fmt::format("lw: A definition in {} is left out. {}{}\n", languages_variable, place, error.message));
  }
  if (!errors.empty() && wants_unknown_dialect(request)) throw Error(errors.front());
}

/// Where the manual's definitions are, beside an installed command or a build's.
std::vector<std::filesystem::path> example_folders() {
  std::error_code ignored;
  const std::filesystem::path above = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / "..";
  std::vector<std::filesystem::path> folders;
  for (const char* manual : {"share/doc/lw/docs", "docs", "../docs"})
    folders.push_back((above / manual / "examples/languages").lexically_normal());
  return folders;
}

}  // namespace

LanguageFile LanguageFile::read(const std::string& path, Host& host) {
  return {decode_source(path, host.read_file(path)), host.real_path(path)};
}

bool LanguageFile::defines_one_of(std::span<const DialectInfo> dialects) const {
  return !dialects.empty() && find_dialect(dialects, defined::read_language(source)->name.text()) != nullptr;
}

std::vector<std::string> language_files_at(const std::string& path) {
  std::error_code failure;
  const std::filesystem::directory_iterator folder(path, failure);
  if (failure) return {path};
  std::vector<std::string> files;
  for (const auto& entry : folder) {
    if (entry.path().extension() == definition_extension && entry.is_regular_file(failure))
      files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

void add_languages(Request& request, Host& host) {
  for (const std::string& named : request.language_files) {
    for (const std::string& path : language_files_at(named)) {
      const LanguageFile file = LanguageFile::read(path, host);
      const auto is_same = [&](const LanguageFile& other) { return other.real_path == file.real_path; };
      if (std::none_of(request.conform.languages.begin(), request.conform.languages.end(), is_same))
        add_language(file, request);
    }
  }
  const std::vector<Error> left_out = add_listed_languages(request, host);
  request.default_dialect = find_dialect(request.dialects, request.command_name);
  report_left_out(left_out, request, host);
}

std::string hint_at_definition(std::string_view name_or_extension, const std::string& folder, Host& host) {
  std::vector<std::filesystem::path> folders = example_folders();
  folders.insert(folders.begin(), folder.empty() ? "." : folder);
  for (const std::filesystem::path& each : folders) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(each, ignored)) continue;
    for (const std::string& path : language_files_at(each)) {
      try {
        const auto language = defined::read_language(LanguageFile::read(path, host).source);
        if (language->name.text() != name_or_extension && language->extension.text() != name_or_extension) continue;
        return fmt::format("For {}, add --language={}", language->name.text(),
                           std::filesystem::path(path).lexically_normal().string());
      } catch (const Error&) {
        continue;  // Nobody has asked for this file.
      }
    }
  }
  return "For a language of your own, name its definition with --language=FILE.";
}

}  // namespace lw

#include "tools/conform/definitions.hpp"

#include <fmt/core.h>

#include "core/text/split.hpp"
#include "tools/cli/language_files.hpp"

namespace lw::conform {

Definitions::Definitions(const Settings& settings, std::span<const DialectInfo> dialects) : languages_(dialects) {
  std::copy_if(dialects.begin(), dialects.end(), std::back_inserter(given_),
               [](const DialectInfo& each) { return !each.file.empty(); });
  for (const LanguageFile& file : settings.languages) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(file.real_path, ignored)) {
      for_all_.push_back(file.real_path);
      continue;
    }
    // A pipe can be read only once.
    if (!copies_) copies_.emplace();
    const std::string name = fmt::format("{}.lang", for_all_.size() + 1);
    copies_->write(name, file.source->text());
    for_all_.push_back(copies_->path() / name);
  }
}

void Definitions::add_listed_for(const std::string& suite, Host& host) {
  const std::filesystem::path folder = std::filesystem::path(suite).parent_path();
  const std::string list_file = folder / "Languages";
  if (by_folder_.contains(folder) || !host.is_file(list_file)) return;
  const SourcePtr list = decode_source(list_file, host.read_file(list_file));
  std::vector<std::string> paths;
  for (const std::string_view line : split(list->text(), '\n')) {
    if (trim(line).empty() || trim(line).starts_with('#')) continue;
    for (const std::string& path : language_files_at(folder / trim(line))) {
      const LanguageFile file = LanguageFile::read(path, host);
      // So a teacher can run a suite on a student's definition of its language.
      if (file.defines_one_of(given_)) continue;
      languages_.add(file.source, file.real_path);
      paths.push_back(file.real_path);
    }
  }
  by_folder_[folder] = std::move(paths);
}

std::vector<std::string> Definitions::flags_for(const std::string& suite) const {
  std::vector<std::string> flags = for_all_;
  if (const auto listed = by_folder_.find(std::filesystem::path(suite).parent_path()); listed != by_folder_.end())
    flags.insert(flags.end(), listed->second.begin(), listed->second.end());
  for (std::string& path : flags) path.insert(0, "--language=");
  return flags;
}

}  // namespace lw::conform

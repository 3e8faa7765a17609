// Which `.lang` files the runs of each suite get.
#pragma once

#include <map>

#include "dialects/defined/language_list.hpp"
#include "tools/conform/conform.hpp"
#include "tools/conform/process.hpp"

namespace lw::conform {

class Definitions {
 public:
  /// Those that the command was given are for every suite.
  Definitions(const Settings& settings, std::span<const DialectInfo> dialects);

  /// Adds what the file `Languages` beside the suite lists, if there is one. Throws for a mistake in a definition.
  void add_listed_for(const std::string& suite, Host& host);

  /// Valid until the next addition.
  [[nodiscard]] std::span<const DialectInfo> dialects() const { return languages_.all(); }
  /// `--language` for each.
  [[nodiscard]] std::vector<std::string> flags_for(const std::string& suite) const;

 private:
  std::vector<DialectInfo> given_;  // The defined ones among those that the command was given.
  defined::LanguageList languages_;
  std::optional<ScratchFolder> copies_;
  std::vector<std::string> for_all_;
  std::map<std::filesystem::path, std::vector<std::string>> by_folder_;
};

}  // namespace lw::conform

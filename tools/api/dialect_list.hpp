// lw's own dialects, and then the user's.
#pragma once

#include "dialects/defined/language_list.hpp"
#include "tools/api/form_language.hpp"

namespace lw::api {

class DialectList {
 public:
  /// Throws if a language is incomplete, or takes the name or extension of another, or for a mistake in a file.
  DialectList(std::vector<Language> languages, const std::vector<Language::File>& files);
  DialectList(const DialectList&) = delete;
  DialectList& operator=(const DialectList&) = delete;
  ~DialectList() = default;

  [[nodiscard]] std::span<const DialectInfo> all() const { return all_.all(); }

 private:
  /// With lw's own.
  std::vector<DialectInfo> describe_languages();

  const std::vector<Language> languages_;
  std::deque<FormLanguage> form_languages_;
  defined::LanguageList all_;  // It points into the other two.
};

}  // namespace lw::api

// lw's own dialects, and then the user's.
#pragma once

#include "lw/language.hpp"
#include "runtime/dialect.hpp"

namespace lw::api {

class DialectList {
 public:
  /// Throws if a language is incomplete, or takes the name or extension of another.
  explicit DialectList(std::vector<Language> languages);
  DialectList(const DialectList&) = delete;
  DialectList& operator=(const DialectList&) = delete;
  ~DialectList() = default;

  [[nodiscard]] std::span<const DialectInfo> all() const { return all_; }

 private:
  const std::vector<Language> languages_;
  std::vector<DialectInfo> all_;  // These point into the languages.
};

}  // namespace lw::api

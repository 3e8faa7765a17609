// A list of dialects to which `.lang` files can add.
#pragma once

#include <deque>
#include <vector>

#include "runtime/dialect/info.hpp"

namespace lw::defined {

struct Language;

class LanguageList {
 public:
  explicit LanguageList(std::span<const DialectInfo> first);
  LanguageList(const LanguageList&) = delete;
  LanguageList& operator=(const LanguageList&) = delete;
  ~LanguageList();

  /// Throws for a mistake in the definition, or if it takes the name or the extension of another dialect. A file that
  /// has been added is not added again.
  const DialectInfo& add(const SourcePtr& source, const std::string& real_path);

  /// Valid until the next `add`, and for no longer than this list.
  [[nodiscard]] std::span<const DialectInfo> all() const { return all_; }

 private:
  std::vector<DialectInfo> all_;
  std::vector<std::unique_ptr<const Language>> languages_;
  std::deque<std::string> paths_;
};

}  // namespace lw::defined

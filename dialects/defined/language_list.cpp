#include "dialects/defined/language_list.hpp"

#include <fmt/core.h>

#include "dialects/defined/defined_dialect.hpp"

namespace lw::defined {
namespace {

void refuse_if_taken(const DialectInfo* other, Span what) {
  if (other == nullptr) return;
  throw Error{ErrorKind::Value, what,
              fmt::format("`{}' belongs to the dialect {}{}{}.", what.text(), other->name,
                          other->file.empty() ? "" : ", of ", other->file)};
}

}  // namespace

LanguageList::LanguageList(std::span<const DialectInfo> first) : all_(first.begin(), first.end()) {}

LanguageList::~LanguageList() = default;

const DialectInfo& LanguageList::add(const SourcePtr& source, const std::string& real_path) {
  for (const DialectInfo& known : all_) {
    if (!real_path.empty() && known.file == real_path) return known;
  }
  std::unique_ptr<const Language> language = read_language(source);
  refuse_if_taken(find_dialect(all_, language->name.text()), language->name);
  refuse_if_taken(dialect_of_file(all_, language->extension.text()), language->extension);
  return all_.emplace_back(
      describe_dialect(*languages_.emplace_back(std::move(language)), paths_.emplace_back(real_path)));
}

}  // namespace lw::defined

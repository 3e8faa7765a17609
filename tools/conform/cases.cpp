#include "tools/conform/cases.hpp"

#include <fmt/core.h>

#include <charconv>
#include <set>

#include "core/text/split.hpp"

namespace lw::conform {
namespace {

constexpr std::string_view case_mark = "=== ";
constexpr std::string_view section_mark = "== ";
constexpr std::string_view file_mark = "file ";

/// A case may write only into its own folder.
bool stays_inside(std::string_view path) {
  const std::vector<std::string_view> steps = split(path, '/');
  return !steps.front().empty() && !steps.back().empty() && std::find(steps.begin(), steps.end(), "..") == steps.end();
}

class SuiteParser {
 public:
  SuiteParser(const Source& source, std::span<const DialectInfo> dialects) : source_(source), dialects_(dialects) {}

  std::vector<Case> parse() && {
    for (const std::string_view line : split(source_.text(), '\n')) {
      const auto offset = static_cast<std::size_t>(line.data() - source_.text().data());
      const Span span = source_.span(offset, offset + line.size());
      if (line.starts_with(case_mark)) {
        end_case();
        cases_.push_back({span, std::string(trim(line.substr(case_mark.size())))});
      } else if (line.starts_with(section_mark) && !cases_.empty()) {
        end_section();
        heading_ = span;
      } else if (heading_) {
        (text_ += line) += '\n';
      }
    }
    end_case();
    return std::move(cases_);
  }

 private:
  [[noreturn]] void reject(std::string message) const { throw Error{ErrorKind::Syntax, heading_, std::move(message)}; }

  void end_case() {
    end_section();
    seen_.clear();
    if (!cases_.empty() && cases_.back().programs.empty()) {
      throw Error{ErrorKind::Syntax, cases_.back().place.span(), "The case has no program."}.with_hint(
          fmt::format("add a section such as `== {}`", dialects_.front().name));
    }
  }

  void end_section() {
    if (!heading_) return;
    const std::string_view name = trim(heading_.text().substr(section_mark.size()));
    if (!seen_.insert(name).second) reject(fmt::format("The case already has the section `{}'.", name));
    std::string text(trim_right(text_, "\n"));
    store(cases_.back(), name, text.empty() ? text : text + '\n');
    heading_ = {};
    text_.clear();
  }

  void store(Case& target, std::string_view name, const std::string& text) {
    if (const DialectInfo* dialect = find_dialect(dialects_, name)) {
      target.programs.push_back({dialect, text});
    } else if (name.starts_with(file_mark)) {
      const std::string_view path = trim(name.substr(file_mark.size()));
      if (!stays_inside(path)) reject("A file's path must stay inside the case's folder.");
      target.files[std::string(path)] = text;
    } else if (name == "flags" || name == "args") {
      const auto words = shell_words(text);
      if (!words) reject("A quote is left open.");
      (name == "flags" ? target.flags : target.arguments) = *words;
    } else if (name == "stdin" || name == "stdout") {
      (name == "stdin" ? target.input : target.output) = text;
    } else if (name == "error") {
      for (const std::string_view line : split(trim_right(text, "\n"), '\n')) target.error_parts.emplace_back(line);
      if (!seen_.contains("exit")) target.status = 1;
    } else if (name == "exit") {
      target.status = parse_status(trim(text));
    } else if (name != "ruling") {
      reject(fmt::format("There is no section `{}'.", name));
    }
  }

  [[nodiscard]] int parse_status(std::string_view digits) const {
    std::uint8_t status = 0;
    const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), status);
    if (failure != std::errc{} || end != digits.data() + digits.size())
      reject("An exit status is a number from 0 to 255.");
    return status;
  }

  const Source& source_;
  std::span<const DialectInfo> dialects_;
  std::vector<Case> cases_;
  std::set<std::string_view> seen_;  // The sections of the current case.
  Span heading_;
  std::string text_;
};

}  // namespace

std::vector<Case> parse_cases(const SourcePtr& source, std::span<const DialectInfo> dialects) {
  return SuiteParser(*source, dialects).parse();
}

std::optional<std::vector<std::string>> shell_words(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char character = text[i];
    if (quote == 0 && ascii_space.find(character) != std::string_view::npos) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    const char next = i + 1 < text.size() ? text[i + 1] : '\0';
    if (character == '\\' && (quote == 0 || (quote == '"' && (next == '"' || next == '\\')))) {
      words.back() += next;
      ++i;
    } else if (character == quote || (quote == 0 && (character == '"' || character == '\''))) {
      quote = quote == 0 ? character : '\0';
    } else {
      words.back() += character;
    }
  }
  return quote == 0 ? std::optional(words) : std::nullopt;
}

}  // namespace lw::conform

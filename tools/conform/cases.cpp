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
constexpr std::string_view browser = "browser";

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
      // It would pass for a comment or for output, and its case would be lost.
      if (line.starts_with("===\u00A0") || line.starts_with("==\u00A0"))
        throw Error{ErrorKind::Syntax, span, "A heading needs a plain space after its mark."};
      if (line.starts_with(case_mark)) {
        end_case();
        cases_.push_back({span, std::string(trim(line.substr(case_mark.size())))});
      } else if (line.starts_with(section_mark) && !cases_.empty()) {
        end_section();
        heading_ = span;
      } else if (heading_) {
        (text_ += line) += '\n';
      }
      if (!line.empty() && !cases_.empty()) cases_.back().end = span.end;
    }
    end_case();
    return std::move(cases_);
  }

 private:
  [[noreturn]] void reject(std::string message) const { throw Error{ErrorKind::Syntax, heading_, std::move(message)}; }

  void end_case() {
    end_section();
    if (cases_.empty()) return;
    check(cases_.back());
    for (Program& program : cases_.back().programs) {
      if (program.in_browser.stance == Stance::Agrees && program.stance != Stance::CannotExpress)
        program.in_browser = all_in_browser_;
      check_differs_in_browser(program);
    }
    seen_.clear();
    all_in_browser_ = {};
  }

  [[noreturn]] void fail(std::string message, std::string hint) const {
    throw Error{ErrorKind::Syntax, cases_.back().place.span(), std::move(message)}.with_hint(std::move(hint));
  }

  void check_has_reason(const Mark& mark, std::string_view name) const {
    if (!mark.own_result.is_stated || mark.stance == Stance::Differs) return;
    fail(fmt::format("The case has a result for {} alone, but no reason.", name),
         fmt::format("add a section `== differs {}`", name));
  }

  void check_differs_in_browser(const Program& program) const {
    Expected usual = cases_.back().expected_of(program);
    usual.is_stated = program.in_browser.own_result.is_stated;
    if (program.in_browser.stance == Stance::Differs && program.in_browser.own_result == usual)
      fail("The case says that the browser differs, but gives it the same result.", "remove the mark");
  }

  void check(const Case& ended) const {
    check_has_reason(all_in_browser_, browser);
    if (ended.programs.empty())
      fail("The case has no program.", fmt::format("add a section such as `== {}`", dialects_.front().name));
    for (const Program& program : ended.programs) {
      const std::string_view name = program.dialect->name;
      if (seen_.contains(name) == (program.stance == Stance::CannotExpress)) {
        fail(fmt::format(
                 fmt::runtime(seen_.contains(name) ? "The case has a program in {}, which it says cannot express it."
                                                   : "The case has no program in {}."),
                 name),
             "");
      }
      check_has_reason(program, name);
      check_has_reason(program.in_browser, fmt::format("{} {}", browser, name));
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

  static Program& program_in(Case& target, const DialectInfo* dialect) {
    for (Program& program : target.programs) {
      if (program.dialect == dialect) return program;
    }
    return target.programs.emplace_back(dialect);
  }

  /// Tells whether the section is one that states a result.
  bool store_result(Expected& expected, std::string_view kind, const std::string& text) const {
    if (kind == "stdout") {
      expected.output = text;
    } else if (kind == "body") {
      expected.body = text;
    } else if (kind == "error") {
      for (const std::string_view line : split(trim_right(text, "\n"), '\n')) expected.error_parts.emplace_back(line);
      if (expected.status == 0) expected.status = 1;
    } else if (kind == "exit") {
      expected.status = parse_status(trim(text));
    } else {
      return false;
    }
    return expected.is_stated = true;
  }

  /// By a name such as `okami`, `browser` or `browser okami`. Null if it is none of these.
  Mark* mark_of(Case& target, std::string_view name) {
    if (name == browser) return &all_in_browser_;
    const bool is_for_browser = name.substr(0, name.find(' ')) == browser;
    const DialectInfo* dialect = find_dialect(dialects_, is_for_browser ? trim(name.substr(browser.size())) : name);
    if (dialect == nullptr) return nullptr;
    Program& program = program_in(target, dialect);
    return is_for_browser ? &program.in_browser : &program;
  }

  /// A section such as `stdout okami`.
  void store_in_mark(Case& target, std::string_view name, const std::string& text) {
    const std::string_view kind = name.substr(0, name.find(' '));
    Mark* mark = mark_of(target, trim(name.substr(kind.size())));
    if (mark == nullptr && kind == name) {
      throw Error{ErrorKind::Syntax, heading_, fmt::format("There is no section `{}'.", name)}.with_hint(
          "if it is a language of your own, name its definition with --language=FILE");
    }
    if (mark == nullptr) reject(fmt::format("There is no section `{}'.", name));
    if (store_result(mark->own_result, kind, text)) return;
    if (kind != "differs" && kind != "inexpressible") reject(fmt::format("There is no section `{}'.", name));
    if (text.empty()) reject("This section must give its reason.");
    if (mark->stance != Stance::Agrees) reject("A dialect either differs or cannot express the case.");
    mark->stance = kind == "differs" ? Stance::Differs : Stance::CannotExpress;
    mark->reason = trim(text);
  }

  void store(Case& target, std::string_view name, const std::string& text) {
    if (const DialectInfo* dialect = find_dialect(dialects_, name)) {
      program_in(target, dialect).text = text;
    } else if (name.starts_with(file_mark)) {
      const std::string_view path = trim(name.substr(file_mark.size()));
      if (!stays_inside(path)) reject("A file's path must stay inside the case's folder.");
      target.files[std::string(path)] = text;
    } else if (name == "flags" || name == "args") {
      const auto words = shell_words(text);
      if (!words) reject("A quote is left open.");
      (name == "flags" ? target.flags : target.arguments) = *words;
    } else if (name == "stdin") {
      target.input = text;
    } else if (name == "fire") {
      target.events = text;
    } else if (name != "ruling" && !store_result(target.result, name, text)) {
      store_in_mark(target, name, text);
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
  Mark all_in_browser_;              // For each program of the current case that has no such mark of its own.
  Span heading_;
  std::string text_;
};

}  // namespace

Suite parse_suite(const SourcePtr& source, std::span<const DialectInfo> dialects) {
  return {source, SuiteParser(*source, dialects).parse()};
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

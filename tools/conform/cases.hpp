// The `.cases` format. docs/conformance.md describes it.
#pragma once

#include <map>

#include "runtime/dialect.hpp"

namespace lw::conform {

/// A case holds a page as it holds a program, and reports give pages a column, so it poses as a dialect.
constexpr DialectInfo page_as_dialect{"page", ".html", "", "", nullptr};

struct Expected {
  bool operator==(const Expected&) const = default;

  std::string output = {};
  std::optional<std::string> body = {};
  std::vector<std::string> error_parts = {};
  int status = 0;
  bool is_stated = false;  // Some section says what it is.
};

/// How a dialect stands to what a case asks.
enum class Stance { Agrees, Differs, CannotExpress };

/// What the sections that name one dialect, or the browser, say.
struct Mark {
  Stance stance = Stance::Agrees;
  std::string reason = {};  // Why it differs, or cannot express the case.
  Expected own_result = {};
};

struct Program : Mark {
  explicit Program(const DialectInfo* its_dialect) : dialect(its_dialect) {}

  const DialectInfo* dialect;
  std::string text;
  Mark in_browser;
};

struct Case {
  [[nodiscard]] const Expected& expected_of(const Program& program) const {
    return program.stance == Stance::Differs ? program.own_result : result;
  }

  Place place;
  std::string name;
  std::size_t end = 0;  // In the source, past its last line that is not empty.
  std::vector<Program> programs = {};
  std::map<std::string, std::string> files = {};
  std::vector<std::string> flags = {};
  std::vector<std::string> arguments = {};
  std::string input = {};
  std::string events = {};  // One a line.
  Expected result = {};
};

struct Suite {
  SourcePtr source;
  std::vector<Case> cases;
};

/// Throws a Syntax error for a malformed suite.
Suite parse_suite(const SourcePtr& source, std::span<const DialectInfo> dialects);

/// Splits text into words as a shell does, with quotes and backslashes. Nothing if a quote is left open.
std::optional<std::vector<std::string>> shell_words(std::string_view text);

}  // namespace lw::conform

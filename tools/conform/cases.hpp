// The `.cases` format. docs/conformance.md describes it.
#pragma once

#include <map>

#include "runtime/dialect.hpp"

namespace lw::conform {

struct Program {
  const DialectInfo* dialect;
  std::string text;
};

struct Case {
  Place place;
  std::string name;
  std::vector<Program> programs = {};
  std::map<std::string, std::string> files = {};
  std::vector<std::string> flags = {};
  std::vector<std::string> arguments = {};
  std::string input = {};

  std::string output = {};
  std::vector<std::string> error_parts = {};
  int status = 0;
};

/// Throws a Syntax error for a malformed suite.
std::vector<Case> parse_cases(const SourcePtr& source, std::span<const DialectInfo> dialects);

/// Splits text into words as a shell does, with quotes and backslashes. Nothing if a quote is left open.
std::optional<std::vector<std::string>> shell_words(std::string_view text);

}  // namespace lw::conform

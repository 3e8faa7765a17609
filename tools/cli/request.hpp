// What the command line asks for.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "dialects/defined/language_list.hpp"
#include "runtime/document/page.hpp"
#include "tools/cli/usage_error.hpp"
#include "tools/conform/conform.hpp"

namespace lw {

constexpr int status_error = 1;
constexpr int status_usage = 64;

enum class Command {
  Run,
  CheckDefinition,
  Tokens,
  Tree,
  Ir,
  Compare,
  Trace,
  Debug,
  Words,
  Help,
  Dialects,
  Instructions,
  Forms,
  Conform
};

struct Request {
  std::span<const DialectInfo> dialects;  // All that this command knows.
  std::vector<std::string> language_files;
  std::shared_ptr<defined::LanguageList> languages;  // Owns the dialects, if files have added any.
  Command command = Command::Run;
  std::string command_name;  // Without its folder.
  std::string dialect;       // Empty if the file's name must tell.
  /// The one that the command is named after, if any. It serves when nothing else tells the dialect.
  const DialectInfo* default_dialect = nullptr;
  /// What follows the flags: a file and its arguments, or the word to explain.
  std::vector<std::string> operands;
  Options options;

  std::vector<std::string> inline_code;
  std::vector<std::string> imports;
  std::optional<std::string> input_file;
  std::shared_ptr<const std::string> input;  // What that file holds. It is read once, since it may be a pipe.
  bool is_sandboxed = false;
  bool check_only = false;
  bool then_repl = false;
  bool in_background = false;
  bool as_markdown = false;
  bool as_json = false;
  bool shows_passes = false;

  std::vector<UserEvent> events;
  std::string html_file;
  std::string svg_file;

  conform::Settings conform;
};

/// Throws UsageError, an I/O error for `--input`, or Exit once it has answered `--help` or `--version`.
Request parse_flags(int argc, const char* const* argv, std::span<const DialectInfo> dialects, Host& host);

}  // namespace lw

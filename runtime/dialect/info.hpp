// What is known of a dialect before it is set up: enough to list it, and to tell its files.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "core/text/decode.hpp"

namespace lw {

class Dialect;
class Runtime;
class Vocabulary;

/// Where a page holds a dialect's code, and what that code expects of events.
struct PageRules {
  std::string_view code_elements = {};    // A selector. Their text is code.
  std::string_view file_attribute = {};   // With it, one of those names a file that runs first.
  std::string_view code_attributes = {};  // Names, separated by spaces.
  bool has_default_actions = false;       // A click also does what it does in a browser, such as flipping a checkbox.
};

struct DialectInfo {
  std::string_view name;
  std::string_view extension;  // With its dot.
  std::string_view summary;
  std::string_view mechanisms;  // Those of the runtime that it uses.
  std::unique_ptr<Dialect> (*make)(Runtime& runtime, const DialectInfo& info);
  TextForm text_form = TextForm::Unicode;
  bool takes_many_files = false;  // Its command line is all source files, and has no arguments.
  bool runs_in_pages = false;
  PageRules page_rules = {};
  const void* definition = nullptr;  // For a `make` that serves many dialects.
  /// Gives the modules of built-in words that its programs can import, each by its title.
  std::span<const Vocabulary> (*library)() = nullptr;
  std::string_view import_form = {};  // How a program imports MODULE, for hints and help.
  std::string_view file = {};         // The real path of the `.lang` file that defines it, if one does.
};

/// Null if there is none.
const DialectInfo* find_dialect(std::span<const DialectInfo> dialects, std::string_view name);
const DialectInfo* dialect_of_file(std::span<const DialectInfo> dialects, std::string_view path);

}  // namespace lw

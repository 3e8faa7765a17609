// Adding a dialect to lw.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lw/code.hpp"

namespace lw::api {

struct Language {
  std::string name;
  std::string extension;  // With its dot.
  std::string summary;
  std::vector<Word> words;  // Built in. A program may define the same names again.
  /// Called for each file, and for each entry at the REPL. The tools may call it many times for one source.
  std::function<void(std::string_view source, Code& code)> compile;
};

/// The whole lw command, with these dialects beside its own. Call it from `main`, and return what it gives.
/// A command that is named after a dialect uses that one when neither `--dialect` nor a file's extension tells.
int run_command(int argc, const char* const* argv, std::vector<Language> languages);

}  // namespace lw::api

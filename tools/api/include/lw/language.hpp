// Adding a dialect to lw.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lw/code.hpp"
#include "lw/forms.hpp"

namespace lw::api {

/// It has either `compile` or `read`. That is called for each file, and for each entry at the REPL. The tools may call
/// it many times for one source.
struct Language {
  /// A language that a `.lang` file defines instead.
  struct File {
    std::string path;
    std::optional<std::string> text = {};  // If it is given, no file is read, and the path is only a name for errors.
  };

  std::string name;
  std::string extension;  // With its dot.
  std::string summary;
  std::vector<Word> words = {};  // Built in. A program may define the same names again.
  /// Writes IR.
  std::function<void(std::string_view source, Code& code)> compile = {};
  /// Gives core forms, or throws a forms::SyntaxError.
  std::function<forms::Tree(std::string_view source)> read = {};
  forms::Conventions conventions = {};  // For `read`.
};

/// The whole lw command, with these dialects beside its own. Call it from `main`, and return what it gives.
/// A command that is named after a dialect uses that one when neither `--dialect` nor a file's extension tells.
int run_command(int argc, const char* const* argv, std::vector<Language> languages,
                const std::vector<Language::File>& files = {});

}  // namespace lw::api

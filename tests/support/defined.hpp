// Languages that a test defines in the notation of `.lang` files.
#pragma once

#include "dialects/defined/language_list.hpp"
#include "tests/support/run.hpp"

namespace lw::test {

class Defined {
 public:
  /// The definition is named "test.lang". A mistake in it fails the test.
  explicit Defined(const std::string& definition);

  /// Another language, which the first may use.
  void add(const std::string& definition);
  [[nodiscard]] Machine machine(Options options = {}) const { return Machine(name_, std::move(options), list_.all()); }
  [[nodiscard]] Result run(std::string code, Options options = {}) const {
    return machine(std::move(options)).run(std::move(code));
  }
  /// The output and then the error's first line, having checked that the optimiser and the collector change nothing.
  [[nodiscard]] std::string outcome(const std::string& code) const;

 private:
  defined::LanguageList list_{built_in_dialects()};
  std::string name_;
};

/// After the two lines that every definition starts with.
inline std::string definition_of(std::string_view declarations) {
  return "lang 1\nlanguage test .test\n" + std::string(declarations);
}

enum class TailCalls { No, Yes };
/// Its programs are core forms, written as in a template. It has integers.
const Defined& forms_language(TailCalls tail_calls = TailCalls::No);
const Defined& lox_language();

inline std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

}  // namespace lw::test

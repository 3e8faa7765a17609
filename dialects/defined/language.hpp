// A language, as its `.lang` file defines it. docs/languages.md describes the notation.
#pragma once

#include <map>
#include <memory>

#include "dialects/defined/grammar.hpp"
#include "dialects/forms/conventions.hpp"

namespace lw::defined {

/// The newest version of the notation. A file starts by naming its own.
constexpr int notation_version = 1;

struct Macro {
  Template pattern;
  Rewrite rewrite;
};

/// Macros that are words or functions of a dialect.
struct MacroCode {
  std::vector<Span> names;
  Span dialect;
  SourcePtr source;
};

/// Either source in the language itself, or core forms.
struct PreludePart {
  SourcePtr source;
  std::optional<Template> forms = {};
};

struct Language {
  SourcePtr source;
  Span name;
  Span extension;
  std::string summary;
  forms::Conventions conventions;
  Grammar grammar;
  std::map<std::string, std::deque<Macro>, std::less<>> macros;  // By the name of their form. That of a list is empty.
  std::vector<MacroCode> macro_code;
  std::deque<PreludePart> prelude;
};

/// Throws a syntax error that points into the definition.
std::unique_ptr<const Language> read_language(const SourcePtr& source);

/// Throws for a form that does not exist, or that is sure to get the wrong parts.
void check_forms(const Language& language);

}  // namespace lw::defined

// The declarations of a `.lang` file.
#include <fmt/core.h>

#include "core/text/spelling.hpp"
#include "dialects/defined/language.hpp"
#include "dialects/defined/read_rule.hpp"
#include "dialects/defined/read_template.hpp"

namespace lw::defined {
namespace {

class LanguageReader {
 public:
  explicit LanguageReader(Language& language) : language_(language), cursor_(*language.source) {}

  void read() {
    cursor_.next_declaration();
    read_version();
    while (cursor_.next_declaration())
      cursor_.sees<notation::rule_head>() ? read_rule(cursor_, language_.grammar) : read_declaration();
    if (!language_.name) {
      throw Error{ErrorKind::Syntax, version_, "The language has no name."}.with_hint(
          "add a line such as `language mine .mine'");
    }
  }

 private:
  void read_version() {
    if (!cursor_.sees<notation::version_mark>()) {
      throw Error{ErrorKind::Syntax, cursor_.here(), "A definition starts with the version of its notation."}.with_hint(
          fmt::format("make `lang {}' its first line", notation_version));
    }
    cursor_.take("lang");
    version_ = cursor_.expect<notation::numeral>("the version of the notation");
    if (version_.text() != std::to_string(notation_version)) {
      throw Error{
          ErrorKind::Syntax, version_,
          fmt::format("This lw reads version {} of the notation, and not {}.", notation_version, version_.text())};
    }
  }

  void read_declaration() {
    using Read = void (LanguageReader::*)();
    constexpr std::pair<std::string_view, Read> declarations[] = {
        {"language", &LanguageReader::read_name},
        {"numbers", &LanguageReader::read_numbers},
        {"falsy", &LanguageReader::read_falsy},
        {"tail-calls", &LanguageReader::read_tail_calls},
        {"initialiser", &LanguageReader::read_initialiser},
        {"show", &LanguageReader::read_spelling},
        {"macro", &LanguageReader::read_macro},
        {"macros", &LanguageReader::read_macro_code},
        {"function", &LanguageReader::read_function},
        {"prelude", &LanguageReader::read_prelude},
    };
    if (cursor_.sees("/") || cursor_.sees("=>") || cursor_.sees("%"))
      throw cursor_.expected("a rule or a declaration").with_hint("to go on with the rule above, indent this line");
    keyword_ = cursor_.expect<notation::rule_name>("a rule or a declaration");
    std::vector<std::string> known;
    for (const auto& [name, read_rest] : declarations) {
      if (name == keyword_.text()) return (this->*read_rest)();
      known.emplace_back(name);
    }
    const std::string near = spelling_hint(keyword_.text(), known);
    throw Error{ErrorKind::Syntax, keyword_, fmt::format("There is no declaration `{}'.", keyword_.text())}.with_hint(
        near.empty() ? "a rule has `=' after its name" : near);
  }

  void read_name() {
    if (language_.name) throw Error{ErrorKind::Syntax, keyword_, "A file defines just one language."};
    language_.name = cursor_.expect<notation::rule_name>("the language's name");
    language_.extension = cursor_.expect<notation::extension>("the extension of its files, with a dot");
    if (const Span summary = cursor_.take<notation::double_quoted>()) language_.summary = unquoted(summary);
  }

  /// The rest of the declaration must be one of these phrases.
  lw::Rule read_choice(std::initializer_list<std::pair<std::string_view, lw::Rule>> choices) {
    std::string phrase;
    while (const Span word = cursor_.take<notation::word>())
      phrase.append(phrase.empty() ? "" : " ").append(word.text());
    std::string known;
    for (const auto& [text, rule] : choices) {
      if (text == phrase) return rule;
      known += fmt::format("{}`{}'", known.empty() ? "" : ", ", text);
    }
    throw Error{ErrorKind::Syntax, cursor_.since(keyword_),
                fmt::format("`{}' takes one of these: {}.", keyword_.text(), known)};
  }

  void read_numbers() {
    language_.conventions.numbers =
        read_choice({{"real", lw::Rule::UnifiedNumbers}, {"integer real", lw::Rule::Strict}});
  }

  void read_falsy() {
    language_.conventions.truth = read_choice({{"false", lw::Rule::FalseIsFalsy},
                                               {"false null", lw::Rule::NullIsFalsy},
                                               {"false null empty", lw::Rule::EmptyIsFalsy},
                                               {"strict", lw::Rule::Strict}});
  }

  void read_tail_calls() { language_.conventions.has_tail_calls = true; }

  void read_initialiser() { language_.conventions.initialiser = read_any_name("the name of a method").text; }

  void read_spelling() {
    const Span kind = cursor_.expect<notation::word>("a kind of value");
    std::string* spelling = language_.conventions.spellings.find(kind.text());
    if (spelling == nullptr)
      throw Error{ErrorKind::Syntax, kind, fmt::format("`show' takes one of these: {}.", forms::Spellings::kinds)};
    *spelling = unquoted(cursor_.expect<notation::double_quoted>("its text, in double quotes"));
  }

  /// A word, or a text in quotes.
  Template read_any_name(std::string_view what) {
    if (const Span quoted = cursor_.take<notation::single_quoted>())
      return {Template::Kind::Text, quoted, unquoted(quoted)};
    const Span word = cursor_.expect<notation::word>(what);
    return {Template::Kind::Text, word, std::string(word.text())};
  }

  void read_macro() {
    do {
      if (!cursor_.sees("(") && !cursor_.sees("[")) throw cursor_.expected("a pattern, which is a form or a list");
      std::vector<Capture> captures;
      Template pattern = read_pattern(cursor_, captures);
      cursor_.expect("=>");
      std::deque<Macro>& alike = language_.macros[pattern.text];
      alike.push_back({std::move(pattern), {read_template(cursor_, captures), captures.size()}});
    } while (cursor_.take("/"));
  }

  void read_macro_code() {
    MacroCode code;
    for (Span name; (name = cursor_.expect<notation::word>("the name of a macro, or `in'")).text() != "in";)
      code.names.push_back(name);
    code.dialect = cursor_.expect<notation::word>("the name of a dialect");
    code.source = read_block();
    language_.macro_code.push_back(std::move(code));
  }

  SourcePtr read_block() {
    constexpr std::string_view quotes = R"(""")";
    if (cursor_.sees(quotes) && !cursor_.sees<notation::block>())
      throw Error{ErrorKind::Syntax, cursor_.take(quotes), "These quotes are never closed."};
    const Span block = cursor_.expect<notation::block>("code between triple quotes");
    const Span inside = block.source->span(block.begin + quotes.size(), block.end - quotes.size());
    return Source::make_embedded(language_.source, std::string(inside.text()), {{0, inside.begin}});
  }

  void read_prelude() {
    if (cursor_.sees(R"(""")")) return language_.prelude.push_back({read_block()});
    do {
      language_.prelude.push_back({nullptr, read_template(cursor_, {})});
    } while (!cursor_.is_at_end_of_declaration());
  }

  /// `function f [a b...] => body` is short for `prelude (define 'f' (function 'f' ['a' (rest 'b')] body))`.
  void read_function() {
    const Template name = read_any_name("the function's name");
    Template parameters{Template::Kind::List, cursor_.expect("[")};
    std::vector<Capture> captures;
    while (const Span parameter = cursor_.take<notation::rule_name>()) {
      add_capture(captures, parameter);
      const Template text{Template::Kind::Text, parameter, std::string(parameter.text())};
      parameters.parts.push_back(cursor_.take("...") ? Template{Template::Kind::Form, parameter, "rest", {text}}
                                                     : text);
    }
    cursor_.expect_closing("]", parameters.span);
    cursor_.expect("=>");
    Template body = read_template(cursor_, captures);
    name_captures(body);
    const Template function{Template::Kind::Form, name.span, "function", {name, parameters, body}};
    language_.prelude.push_back({nullptr, Template{Template::Kind::Form, name.span, "define", {name, function}}});
  }

  /// Makes each capture the text of its own name.
  static void name_captures(Template& part) {
    if (part.repeats)
      throw Error{ErrorKind::Syntax, part.span, "A parameter has no value yet, so `...' cannot go through it."}
          .with_hint("the form `apply' calls a function with a list of arguments");
    if (part.kind == Template::Kind::Capture) part = {Template::Kind::Text, part.span, std::string(part.span.text())};
    for (Template& each : part.parts) name_captures(each);
  }

  Language& language_;
  Cursor cursor_;
  Span version_;
  Span keyword_;  // Of the declaration that is being read.
};

}  // namespace

std::unique_ptr<const Language> read_language(const SourcePtr& source) {
  auto language = std::make_unique<Language>();
  language->source = source;
  LanguageReader(*language).read();
  analyse(language->grammar, language->name);
  check_forms(*language);
  return language;
}

}  // namespace lw::defined

#include "dialects/defined/expectations.hpp"

#include <fmt/core.h>

#include "core/text/utf8.hpp"
#include "runtime/inspect/notation.hpp"

namespace lw::defined {
namespace {

/// "if statement" for IfStatement or if_statement.
std::string in_words(std::string_view name) {
  const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  std::string words;
  for (std::size_t index = 0; index < name.size(); ++index) {
    const char letter = name[index];
    if (index > 0 && is_capital(letter) && !is_capital(name[index - 1]) && words.back() != ' ') words += ' ';
    words += letter == '_' || letter == '-' ? ' ' : static_cast<char>(letter + (is_capital(letter) ? 'a' - 'A' : 0));
  }
  return words;
}

std::string with_article(const std::string& noun) {
  if (noun.ends_with('s') && !noun.ends_with("ss")) return noun;
  return (std::string_view("aeio").find(noun.front()) == std::string_view::npos ? "a " : "an ") + noun;
}

std::string describe_found(Span found) {
  if (found.begin == found.source->text().size()) return "the end of the file";
  return found.text().starts_with('\n') ? "the end of the line" : fmt::format("`{}'", excerpt(found.text()));
}

}  // namespace

void Expectations::expect(Index term, std::uint32_t position) {
  if (position < farthest_) return;
  if (position > std::exchange(farthest_, position)) {
    wanted_.clear();
    opening_ = {};
  }
  if (term != something_else) wanted_.push_back(term);
}

void Expectations::note_broken_token(Index term, std::uint32_t begin, std::uint32_t reach) {
  if (reach > broken_.reach) broken_ = {term, begin, reach};
}

void Expectations::note_opening(Span token, std::uint32_t position) {
  if (position == farthest_ && !opening_) opening_ = token;
}

void Expectations::summarise(Index term, std::uint32_t position, std::uint32_t mark) {
  if (position != farthest_ || wanted_.size() <= mark) return;
  constexpr std::size_t most_tokens_named = 2;
  const bool is_plain = wanted_.size() - mark <= most_tokens_named &&
                        std::none_of(wanted_.begin() + static_cast<std::ptrdiff_t>(mark), wanted_.end(),
                                     [&](Index each) { return is_phrase(each); });
  if (is_plain && term != any_operator) return;
  wanted_.resize(mark);
  wanted_.push_back(term);
}

bool Expectations::is_phrase(Index term) const {
  return term < grammar_.terms.size() && grammar_.terms[term].kind == Term::Kind::Reference &&
         !grammar_.rules[grammar_.terms[term].rule].is_token;
}

std::string Expectations::describe(Index wanted) const {
  if (wanted == any_operator) return "an operator";
  if (wanted == end_of_program) return "the end of the file";
  if (wanted == end_of_line) return "the end of the line";
  const Term& term = grammar_.terms[wanted];
  switch (term.kind) {
    case Term::Kind::Literal: return fmt::format("`{}'", excerpt(term.text));
    case Term::Kind::Reference: return with_article(in_words(grammar_.rules[term.rule].name));
    case Term::Kind::End: return "the end of the file";
    case Term::Kind::Newline: return "the end of the line";
    case Term::Kind::Indent: return "an indented line";
    case Term::Kind::Align: return "a line that is indented as one before it";
    default: break;
  }
  if (term.text.empty()) return fmt::format("one of {}", term.span.text());
  return term.text == "any" ? "a character" : with_article(term.text);
}

std::string Expectations::list_wanted() const {
  // What any line or expression could go on with is of least help.
  const auto is_aside = [&](Index each) {
    return each == any_operator || each == end_of_program ||
           (each != end_of_line && grammar_.terms[each].kind == Term::Kind::Align);
  };
  std::vector<Index> wanted = wanted_;
  const auto asides = std::stable_partition(wanted.begin(), wanted.end(), std::not_fn(is_aside));
  if (asides != wanted.begin())
    wanted.erase(std::remove_if(asides, wanted.end(), [](Index each) { return each != any_operator; }), wanted.end());

  std::vector<std::string> names;
  for (const Index each : wanted) {
    if (std::string name = describe(each); std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(std::move(name));
  }
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : (&name == &names.back() ? " or " : ", ")) + name;
  return text;
}

Error Expectations::error(Span found) const {
  const Source& source = *found.source;
  if (broken_.begin <= farthest_ && broken_.reach > farthest_) {
    const std::string token = in_words(grammar_.terms[broken_.term].text);
    const Span stop = source.span(broken_.reach, utf8::advance(source.text(), broken_.reach, 1));
    return Error{ErrorKind::Syntax, stop,
                 fmt::format("Expected the rest of the {}, but found {}.", token, describe_found(stop))}
        .with_note(source.span(broken_.begin, utf8::advance(source.text(), broken_.begin, 1)),
                   fmt::format("the {} starts here", token))
        .as_unfinished(stop.begin == source.text().size());
  }
  const std::string wanted = list_wanted();
  Error error{ErrorKind::Syntax, found,
              wanted.empty() ? fmt::format("Did not expect {}.", describe_found(found))
                             : fmt::format("Expected {}, but found {}.", wanted, describe_found(found))};
  error.unfinished = found.begin == source.text().size();
  // The end of the file may be far from the mistake.
  if (error.unfinished && opening_ && source.line_around(opening_.begin).end < found.begin)
    error.notes.push_back({opening_, "what starts here is not finished"});
  return error;
}

}  // namespace lw::defined

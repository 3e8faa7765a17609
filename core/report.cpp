#include "core/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/text/utf8.hpp"
#include "core/text/width.hpp"

namespace lw {
namespace {

// Generated programs have lines of megabytes, so an excerpt shows this many bytes on each side.
constexpr std::size_t excerpt_reach = 100;
// A longer backtrace keeps this many lines from each end.
constexpr std::size_t backtrace_reach = 12;

constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view cyan = "1;36";

constexpr std::string_view no_break_space = "\u00A0";

/// Word processors put these in place of plain characters, and they look the same. `holder` names the text.
std::string pasted_character_hint(std::string_view holder, std::string_view text) {
  constexpr std::array<std::string_view, 4> curly_quotes{"“", "”", "‘", "’"};
  const auto holds = [&](std::string_view character) { return text.find(character) != std::string_view::npos; };
  if (holds(no_break_space))
    return fmt::format("{} holds a no-break space (U+00A0); type a plain space in its place", holder);
  if (std::any_of(curly_quotes.begin(), curly_quotes.end(), holds))
    return fmt::format("{} holds curly quotes; type straight ones in their place", holder);
  return "";
}

/// For such a character in the very text that the error points at.
std::string hint_at_place(const Error& error) {
  if (!error.place || (error.kind != ErrorKind::Syntax && error.kind != ErrorKind::Reference)) return "";
  const Span span = error.place.span();
  const std::size_t end = std::max<std::size_t>(span.end, utf8::advance(span.source->text(), span.begin, 1));
  return pasted_character_hint("this", span.source->span(span.begin, end).text());
}

/// For one that may have spoilt something earlier: the end of a string, or the name in a definition.
std::string hint_from_elsewhere(const Error& error) {
  if (!error.place) return "";
  Span suspect;
  if (error.kind == ErrorKind::Syntax) {
    suspect = (error.notes.empty() || !error.notes.front().place ? error.place : error.notes.front().place).span();
  } else if (const Span word = error.place.span(); error.kind == ErrorKind::Reference && !word.text().empty()) {
    const std::size_t found = word.source->text().find(fmt::format(" {}{}", word.text(), no_break_space));
    if (found != std::string_view::npos) suspect = word.source->span(found, found);
  }
  if (!suspect) return "";
  return pasted_character_hint(fmt::format("line {}", Place(suspect).position().line),
                               suspect.source->line_around(suspect.begin).text());
}

class Reporter {
 public:
  explicit Reporter(Colour colour) : colour_(colour) {}

  std::string render(const Error& error) && {
    add_headline(error.place, paint(red, kind_name(error.kind)), error.message);
    for (const Note& note : error.notes) add_headline(note.place, paint(cyan, "note"), note.text);
    add_hint(error);
    add_backtrace(error.backtrace);
    return std::move(text_);
  }

  std::string render(Span span) && {
    add_excerpt(span);
    return std::move(text_);
  }

  std::string render(const std::vector<BacktraceLine>& lines) && {
    add_calls(lines);
    return std::move(text_);
  }

 private:
  [[nodiscard]] std::string paint(std::string_view style, std::string_view text) const {
    return colour_ == Colour::On ? fmt::format("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
  }

  void add_headline(const Place& place, std::string_view label, std::string_view message) {
    text_ += paint(bold, place ? place.describe() + ":" : "lw:");
    text_ += fmt::format(" {}{}{}\n", label, message.empty() ? "" : ": ", message);
    if (place && !place.span().source->text().empty()) add_excerpt(place.span());
  }

  void add_excerpt(Span span) {
    const std::string_view text = span.source->text();
    const Span line = span.source->line_around(span.begin);
    std::size_t begin = std::max<std::size_t>(line.begin + excerpt_reach, span.begin) - excerpt_reach;
    std::size_t end = std::min<std::size_t>(line.end, span.begin + excerpt_reach);
    while (begin > line.begin && utf8::is_continuation(text[begin])) --begin;
    while (end < line.end && utf8::is_continuation(text[end])) ++end;

    const std::string_view lead = begin > line.begin ? "  ..." : "  ";
    std::string indent(lead.size(), ' ');
    utf8::for_each(utf8::repair(text.substr(begin, span.begin - begin)), [&](char32_t character) {
      indent.append(display_width(character), character == '\t' ? '\t' : ' ');
    });
    const std::size_t width = display_width(utf8::repair(span.text().substr(0, end - span.begin)));
    text_ +=
        fmt::format("{}{}{}\n{}{}\n", lead, utf8::repair(text.substr(begin, end - begin)), end < line.end ? "..." : "",
                    indent, paint(red, "^" + std::string(std::max<std::size_t>(width, 1) - 1, '~')));
  }

  void add_hint(const Error& error) {
    const auto add = [&](const std::string& hint) {
      if (!hint.empty()) text_ += fmt::format("{}: {}\n", paint(cyan, "hint"), hint);
    };
    if (const std::string certain = hint_at_place(error); !certain.empty()) return add(certain);
    add(error.hint);
    add(hint_from_elsewhere(error));
  }

  void add_backtrace(const std::vector<BacktraceLine>& lines) {
    // A single line would only repeat the headline's place.
    if (lines.empty() || (lines.size() == 1 && lines.front().repeats == 1)) return;
    text_ += paint(cyan, "backtrace") + ":\n";
    add_calls(lines);
  }

  void add_calls(const std::vector<BacktraceLine>& lines) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (i == backtrace_reach && lines.size() > 2 * backtrace_reach + 1) {
        text_ += fmt::format("  ... {} more\n", lines.size() - 2 * backtrace_reach);
        i = lines.size() - backtrace_reach;
      }
      const BacktraceLine& line = lines[i];
      text_ += fmt::format("  in {}{}{}\n", line.word, line.place ? " at " + line.place.describe() : "",
                           line.repeats > 1 ? fmt::format(" ({} times)", line.repeats) : "");
    }
  }

  Colour colour_;
  std::string text_;
};

}  // namespace

std::string report(const Error& error, Colour colour) { return Reporter(colour).render(error); }

std::string excerpt(Span span, Colour colour) { return Reporter(colour).render(span); }

std::string list_calls(const std::vector<BacktraceLine>& lines) { return Reporter(Colour::Off).render(lines); }

}  // namespace lw

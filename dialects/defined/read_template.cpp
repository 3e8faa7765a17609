#include "dialects/defined/read_template.hpp"

#include <fmt/core.h>

#include "core/text/spelling.hpp"

namespace lw::defined {
namespace {

bool is_constant_name(std::string_view name) {
  return name == "true" || name == "false" || name == "null" || name == "undefined";
}

Template form_around_text(std::string name, Span span, std::string text) {
  return {Template::Kind::Form, span, std::move(name), {{Template::Kind::Text, span, std::move(text)}}};
}

class TemplateReader {
 public:
  /// A pattern adds to its captures.
  TemplateReader(Cursor& cursor, const std::vector<Capture>& captures, std::vector<Capture>* added)
      : cursor_(cursor), captures_(captures), added_(added) {}

  Template read(bool is_part = false) {
    if (const Span bracket = cursor_.take("[")) return read_parts({Template::Kind::List, bracket}, "]");
    if (const Span bracket = cursor_.take("(")) {
      const Span name = cursor_.expect<notation::word>("the name of a form");
      return read_parts({Template::Kind::Form, bracket, std::string(name.text())}, ")");
    }
    return read_leaf(is_part);
  }

 private:
  [[gnu::noinline]] Template read_leaf(bool is_part) {
    if (const Span text = cursor_.take<notation::single_quoted>()) return read_text(text, is_part);
    if (const Span text = cursor_.take<notation::double_quoted>())
      return form_around_text("string", text, unquoted(text));
    if (const Span digits = cursor_.take<notation::numeral>())
      return form_around_text("number", digits, std::string(digits.text()));
    if (const Span dollar = added_ == nullptr ? cursor_.take("$") : Span{}) {
      const Span stem = cursor_.expect<notation::rule_name>("a name");
      return {Template::Kind::Fresh, cursor_.since(dollar), std::string(stem.text())};
    }
    const Span name = cursor_.expect<notation::rule_name>("a capture, a text, a list or a form");
    if (is_constant_name(name.text())) return {Template::Kind::Form, name, std::string(name.text())};
    const std::size_t capture = capture_named(name);
    return {.kind = Template::Kind::Capture,
            .span = name,
            .capture = capture,
            .depth = added_ == nullptr ? captures_[capture].depth : 0};
  }

  Template read_text(Span quoted, bool is_part) {
    Template text{Template::Kind::Text, quoted, unquoted(quoted)};
    while (added_ != nullptr && is_part && cursor_.take("/")) {
      const Span other = cursor_.expect<notation::single_quoted>("another text");
      text.parts.push_back({Template::Kind::Text, other, unquoted(other)});
    }
    return text;
  }

  std::size_t capture_named(Span name) {
    if (added_ != nullptr) return name.text() == "_" ? Template::wildcard : add_capture(*added_, name);
    std::vector<std::string> known;
    for (const Capture& each : captures_) {
      if (each.name == name.text()) return known.size();
      known.push_back(each.name);
    }
    const std::string near = name.text().size() > 2 ? spelling_hint(name.text(), known) : "";
    throw Error{ErrorKind::Syntax, name, fmt::format("Nothing here is captured as `{}'.", name.text())}.with_hint(
        near.empty()
            ? fmt::format("write '{0}' for a variable or a text; in a rule, {0}:Rule captures a part", name.text())
            : near);
  }

  Template read_parts(Template whole, std::string_view closing) {
    const auto nested = cursor_.nest();
    while (!cursor_.is_at_end_of_declaration() && !cursor_.sees(")") && !cursor_.sees("]") && !cursor_.sees("/")) {
      const std::size_t captures_before = captures_.size();
      whole.parts.push_back(read(true));
      if (const Span dots = cursor_.take("...")) repeat_last(whole, dots, captures_before);
    }
    cursor_.expect_closing(closing, whole.span);
    whole.span = cursor_.since(whole.span);
    return whole;
  }

  [[gnu::noinline]] void repeat_last(Template& whole, Span dots, std::size_t captures_before) {
    Template& part = whole.parts.back();
    if (added_ != nullptr) {
      if (std::any_of(whole.parts.begin(), whole.parts.end(), [](const Template& each) { return each.repeats; }))
        throw Error{ErrorKind::Syntax, dots, "Only one part of a pattern's list or form can repeat."};
      for (std::size_t capture = captures_before; capture < added_->size(); ++capture) {
        ++(*added_)[capture].depth;
        part.repeated.push_back(capture);
      }
    } else if (part.kind == Template::Kind::Capture) {
      part.repeated = {part.capture};  // Whether it holds a list may depend on another rule.
    } else {
      find_repeated(part, 0, part.repeated);
      if (part.repeated.empty())
        throw Error{ErrorKind::Syntax, dots, "Nothing before this `...' was captured in a repetition."};
    }
    part.repeats = true;
  }

  /// The captures that are still lists once the `...` inside have gone through them.
  void find_repeated(const Template& part, int levels_used, std::vector<std::size_t>& found) const {
    const bool is_list = part.kind == Template::Kind::Capture && captures_[part.capture].depth > levels_used;
    if (is_list && std::find(found.begin(), found.end(), part.capture) == found.end()) found.push_back(part.capture);
    for (const Template& each : part.parts) find_repeated(each, levels_used + (each.repeats ? 1 : 0), found);
  }

  Cursor& cursor_;
  const std::vector<Capture>& captures_;
  std::vector<Capture>* added_;
};

}  // namespace

Template read_template(Cursor& cursor, const std::vector<Capture>& captures) {
  Template result = TemplateReader(cursor, captures, nullptr).read();
  if (const Span dots = cursor.take("..."))
    throw Error{ErrorKind::Syntax, dots, "`...' needs a list or a form around it."};
  return result;
}

Template read_pattern(Cursor& cursor, std::vector<Capture>& captures) {
  return TemplateReader(cursor, captures, &captures).read();
}

std::size_t add_capture(std::vector<Capture>& captures, Span name) {
  if (is_constant_name(name.text()))
    throw Error{ErrorKind::Syntax, name, fmt::format("`{}' is a constant, and cannot name a capture.", name.text())};
  for (const Capture& each : captures) {
    if (each.name != name.text()) continue;
    throw Error{ErrorKind::Syntax, name, fmt::format("`{}' is captured twice.", each.name)}.with_note(
        each.span, "the first is here");
  }
  captures.push_back({std::string(name.text()), name});
  return captures.size() - 1;
}

}  // namespace lw::defined

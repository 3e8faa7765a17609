#include "dialects/plorth/reader.hpp"

#include <charconv>

#include "dialects/match.hpp"
#include "dialects/plorth/grammar.hpp"
#include "dialects/room_to_compile.hpp"
#include "dialects/stack_gauge.hpp"
#include "dialects/string_literal.hpp"
#include "runtime/runtime.hpp"

namespace lw::plorth {
namespace {

using grammar::Fault;

std::string message_for(Fault fault, char string_mark) {
  switch (fault) {
    case Fault::UnterminatedString: return fmt::format("Unterminated string; Missing `{}'.", string_mark);
    case Fault::MissingEscape: return "Unexpected end of input; Missing escape sequence.";
    case Fault::UnterminatedEscape: return "Unterminated escape sequence.";
    case Fault::IllegalHexEscape: return "Illegal Unicode hex escape sequence.";
    case Fault::IllegalEscape: return "Illegal escape sequence in string literal.";
    case Fault::UnterminatedQuote: return "Unterminated quote; Missing `)'.";
    case Fault::UnterminatedWord: return "Unterminated word; Missing `;'.";
    case Fault::UnterminatedArray: return "Unterminated array; Missing `]'.";
    case Fault::UnterminatedObject: return "Unterminated object; Missing `}'.";
    case Fault::MissingKey: return "Unexpected input; Missing string.";
    case Fault::MissingColon: return "Missing `:' after property key.";
    case Fault::MissingValue: return "Unexpected end of input; Missing value.";
    case Fault::MissingName: return "Unexpected end of input; Missing symbol.";
    case Fault::MissingSymbol: break;
  }
  return "Unexpected input; Missing symbol.";
}

/// Collects the items of each bracket that is open.
class Reader {
 public:
  Reader(const Source& source, Scope& scope) : source_(source), scope_(scope), open_(1) {}

  void open(Span opener) {
    if (open_.size() > max_nesting || stack_.is_low(open_.size())) throw nested_too_deeply(opener);
    open_.push_back({opener, {}});
  }
  std::vector<Item> close() {
    std::vector<Item> items = std::move(open_.back().items);
    open_.pop_back();
    return items;
  }
  void add(Value value, Span span) {
    check_room_to_compile(runtime().heap, open_.back().items.size());
    open_.back().items.push_back({value, span});
  }

  void open_string(Span mark) {
    string_mark_ = mark;
    text.clear();
  }
  void close_string(Span span) {
    add(string_literal(runtime(), text), span);
    string_mark_ = {};
  }

  [[noreturn]] void fail(Fault fault, Span where) const {
    const bool is_at_end = where.begin == source_.text().size();
    Error error{ErrorKind::Syntax, where, message_for(fault, string_mark_ ? string_mark_.text().front() : ' ')};
    error.unfinished = is_at_end;
    if (const Span opener = string_mark_ ? string_mark_ : open_.back().opener) {
      error.notes.push_back({opener, fmt::format("inside this {}", opener.text())});
    }
    const bool is_list = fault == Fault::UnterminatedArray || fault == Fault::UnterminatedObject;
    if (is_list && !is_at_end) error.hint = "put a comma between the items";
    throw std::move(error);
  }

  [[nodiscard]] Scope& scope() const { return scope_; }
  [[nodiscard]] Runtime& runtime() const { return scope_.runtime; }

  std::string text;  // Of the string being read.

 private:
  struct Bracket {
    Span opener;
    std::vector<Item> items;
  };

  const Source& source_;
  Scope& scope_;
  std::vector<Bracket> open_;
  StackGauge stack_;
  Span string_mark_;
};

// What each rule does with the text that it has matched.

template <Fault F>
void act(grammar::fail<F> /*rule*/, Reader& reader, Span span) {
  reader.fail(F, span);
}

template <char Opener>
void act(grammar::open<Opener> /*rule*/, Reader& reader, Span span) {
  reader.open(span);
}

template <char Mark>
void act(grammar::open_string<Mark> /*rule*/, Reader& reader, Span span) {
  reader.open_string(span);
}

template <char Mark>
void act(grammar::plain_text<Mark> /*rule*/, Reader& reader, Span span) {
  reader.text += span.text();
}

void act(grammar::escaped /*rule*/, Reader& reader, Span span) {
  const std::size_t control = std::string_view("btnfr").find(span.text());
  reader.text += control == std::string_view::npos ? span.text().front() : "\b\t\n\f\r"[control];
}

void act(grammar::code_point /*rule*/, Reader& reader, Span span) {
  std::uint32_t code_point = 0;
  std::from_chars(span.text().data(), span.text().data() + span.text().size(), code_point, 16);
  if (!is_valid_code_point(code_point)) reader.fail(Fault::IllegalHexEscape, {span.source, span.end, span.end});
  utf8::append(reader.text, code_point);
}

void act(grammar::text /*rule*/, Reader& reader, Span span) { reader.close_string(span); }

void act(grammar::symbol /*rule*/, Reader& reader, Span span) {
  reader.add(reader.runtime().symbol(span.text()), span);
}

void act(grammar::quote /*rule*/, Reader& reader, Span span) {
  reader.add(compile_quote(reader.close(), reader.scope(), "a quote", span), span);
}

void act(grammar::array /*rule*/, Reader& reader, Span span) {
  reader.add(values_of(reader.runtime().heap, reader.close()), span);
}

void act(grammar::object /*rule*/, Reader& reader, Span span) {
  const std::vector<Item> items = reader.close();
  auto* object = reader.runtime().heap.make<Object>();
  for (std::size_t i = 0; i < items.size(); i += 2) {
    auto* key = items[i].value.as<String*>();
    if (!object->has_own(*key)) object->set(reader.runtime(), key, items[i + 1].value);
  }
  reader.add(object, span);
}

void act(grammar::definition /*rule*/, Reader& reader, Span span) {
  const std::vector<Item> items = reader.close();
  auto* name = items.front().value.as<Symbol*>();
  Function* body = compile_quote(std::span(items).subspan(1), reader.scope(), std::string(name->view()), span);
  reader.add(reader.runtime().heap.make<Definition>(name, body), span);
}

}  // namespace

Function* read(const SourcePtr& source, Scope& scope, std::string name) {
  Reader reader(*source, scope);
  // A rule that has no `act` is passed over.
  for_each_match<grammar::program>(
      *source, [&](auto rule, Span span) -> decltype(act(rule, reader, span)) { act(rule, reader, span); });
  return compile_quote(reader.close(), scope, std::move(name), source->span(0, source->text().size()));
}

}  // namespace lw::plorth

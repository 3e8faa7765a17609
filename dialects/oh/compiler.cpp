#include "dialects/oh/compiler.hpp"

#include "dialects/room_to_compile.hpp"
#include "runtime/inspect/observer.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::oh {
namespace {

[[noreturn]] void unterminated(Span opener, std::string_view what) {
  throw Error{ErrorKind::Syntax, opener,
              fmt::format("Unterminated `{}': the source ends before {}.", opener ? opener.text() : "word", what)};
}

void print_trace(Task& task, const String& token) {
  std::string line = fmt::format("trace: {}", token.view());
  for (const Value& value : task.top_values(task.depth())) {
    line += " " + js::log_text(task.heap(), value);
    task.heap().check_room(line.size());
  }
  task.runtime.host.write(Stream::Output, line + "\n");
}

}  // namespace

Nested::Nested(Oh& oh, Span where) : oh_(oh) {
  if (oh.nesting > max_nesting || oh.stack_gauge.is_low(oh.nesting)) throw nested_too_deeply(where);
  ++oh.nesting;
}

Compiler::Compiler(Task& running, Reader& source)
    : task(running),
      oh(Oh::of(running)),
      scope(running.scope()),
      reader(source),
      outer(std::exchange(oh.compiler, this)),
      pins_before_(oh.pins.size()),
      environment_before_(running.in(Register::Environment)) {
  pin(environment_before_.heap_object());
}

Compiler::~Compiler() {
  task.in(Register::Environment) = environment_before_;
  oh.pins.resize(pins_before_);
  oh.compiler = outer;
}

template <class NextToken>
Fragment Compiler::compile_unit(Span span, NextToken next_token) {
  const Nested nested(oh, span);
  Fragment unit = new_fragment(span);
  std::vector<std::size_t> token_ends;
  while (const std::optional<Token> token = next_token()) {
    check_room_to_compile(task.heap(), unit.size());
    Fragment fragment = new_fragment(token->span);
    if (!compile_token(*token, fragment)) continue;
    if (oh.is_tracing)
      fragment.push(task.runtime.string(token->text)).call(oh.native_word([](Task& running, String* text) {
        print_trace(running, *text);
      }));
    if (fragment.size() > 0) token_ends.push_back(unit.append(fragment).size());
  }
  oh.is_waiting ? unit.await_after(token_ends) : unit.detach_calls();
  return unit;
}

Fragment Compiler::compile_rest() {
  return compile_unit({}, [&] { return reader.read_token(false); });
}

Fragment Compiler::compile_until(std::initializer_list<std::string_view> delimiters, const Fragment& opener) {
  return compile_unit(opener.span, [&]() -> std::optional<Token> {
    std::optional<Token> token = reader.read_token(true);
    if (!token) unterminated(opener.span, fmt::format("`{}'", *delimiters.begin()));
    if (std::none_of(delimiters.begin(), delimiters.end(), [&](std::string_view each) { return token->is(each); }))
      return token;
    reader.note(token->span, TokenKind::Keyword);
    last_delimiter = *token;
    return std::nullopt;
  });
}

bool Compiler::compile_token(const Token& token, Fragment& fragment) {
  if (token.item) {
    token.item->is<Function*>() ? fragment.call(token.item->as<Function*>()) : fragment.push(*token.item);
    return true;
  }
  Entry* entry = environment().find(*task.runtime.symbol(token.text));
  if (task.runtime.observer != nullptr) oh.past_lookups.add(environment(), *symbol(token.text), token.span);
  if (entry != nullptr)
    reader.note(token.span, entry->kind == Entry::Kind::Normal ? TokenKind::Word : TokenKind::Keyword);
  try {
    if (entry != nullptr) return compile_entry(*pin(entry), fragment);
    compile_atom(*this, token, fragment);
    return true;
  } catch (Error& error) {
    if (!error.place) error.place = token.span;
    if (error.backtrace.empty() && token.span) {
      error.backtrace = backtrace(task);
      error.backtrace.insert(error.backtrace.begin(), {"the compile step", token.span});
    }
    if (error.hint.empty() && !error.unknown_word.empty())
      error.hint = oh.semantics().hint_for_unknown_word(error.unknown_word, task, scope);
    throw;
  }
}

bool Compiler::compile_entry(Entry& entry, Fragment& fragment) {
  const Entry::Kind kind = entry.kind;
  if (entry.is_binding()) {
    fragment.load(entry);
  } else if (kind == Entry::Kind::Normal) {
    fragment.call(entry.function);
  } else {
    Observer* observer = task.runtime.observer;
    if (observer != nullptr) observer->before_immediate(task, fragment.span);
    const Syntax* syntax = oh.syntax_of(entry);
    syntax != nullptr ? syntax->compile(*this, fragment) : run_immediate(entry, fragment);
    if (observer != nullptr) observer->after_immediate(task);
  }
  return kind != Entry::Kind::Immediate0;
}

void Compiler::run_immediate(Entry& entry, Fragment& fragment) {
  // Called from code that has the token's span, so that the token is in any backtrace.
  task.run(function_from(new_fragment(fragment.span).call(entry.function), "the compile step"), scope);
  if (entry.kind == Entry::Kind::Immediate0) return;
  if (!task.top().is<Function*>()) throw Error{ErrorKind::Type, "An immediate 1 word must leave a function."};
  fragment.call(task.pop<Function*>());
}

Token Compiler::expect_token(std::string_view what, const Fragment& opener) {
  std::optional<Token> token = reader.read_token(true);
  if (!token) unterminated(opener.span, what);
  return std::move(*token);
}

Symbol* Compiler::read_name(const Fragment& opener) {
  const Token name = expect_token("a name", opener);
  reader.note(name.span, TokenKind::Definition);
  return symbol(name.text);
}

std::vector<Symbol*> Compiler::read_names(const Fragment& opener) {
  const Token first = expect_token("a name", opener);
  reader.note(first.span, TokenKind::Definition);
  if (!first.is_list()) return {symbol(first.text)};
  Array& list = *read_list(first);
  for (const Span place : places_of(list)) reader.note(place, TokenKind::Definition);
  std::vector<Symbol*> names;
  for (const Value& name : list.elements.items(task.heap())) names.push_back(symbol(js::to_text(task.heap(), name)));
  return names;
}

Array* Compiler::read_list(const Token& opener) {
  if (opener.item) return opener.item->as<Array*>();
  const Nested nested(oh, opener.span);
  std::vector<Value> items;
  std::vector<Span> places;
  for (Token token; !(token = expect_token("`)'", new_fragment(opener.span))).is(")");) {
    check_room_to_compile(task.heap(), items.size());
    places.push_back(token.span);
    if (token.item) {
      items.push_back(*token.item);
    } else if (token.is("(")) {
      items.emplace_back(read_list(token));
    } else if (token.is("\"")) {
      items.emplace_back(js::make_quoted_text(task.heap(), oh.just_return, read_string(token)));
    } else if (const std::optional<double> number = number_in(token.text)) {
      items.emplace_back(UnifiedNumber{*number});
    } else if (token.is("nil")) {
      items.emplace_back(Null{});
    } else {
      const std::string_view text = token.is("`") ? read_string(token)->view() : token.text;
      items.emplace_back(pin(oh.item_places->make_word(task.heap(), text, token.span)));
    }
  }
  Array* list = pin(js::make_array(task.heap(), items));
  item_places_[list] = std::move(places);
  return list;
}

std::span<const Span> Compiler::places_of(const Array& list) const {
  for (const Compiler* each = this; each != nullptr; each = each->outer) {
    if (const auto known = each->item_places_.find(&list); known != each->item_places_.end()) return known->second;
  }
  return {};
}

String* Compiler::read_string(const Token& opener) {
  if (opener.item) return js::quoted_text(*opener.item);
  std::string text;
  for (std::string_view character; (character = reader.read_character()) != opener.text;) {
    const bool is_escaped = character == "\\";
    if (is_escaped) character = reader.read_character();
    if (character.empty()) unterminated(opener.span, "the string does");
    const std::size_t escape =
        is_escaped && character.size() == 1 ? std::string_view("nrt0").find(character) : std::string_view::npos;
    text += escape == std::string_view::npos ? character : std::string_view(&"\n\r\t"[escape], 1);
  }
  return pin(task.runtime.string(text));
}

Environment& Compiler::enter_scope() {
  auto* child = pin(task.heap().make<Environment>(&environment()));
  task.in(Register::Environment) = Value::of(child);
  return *child;
}

void Compiler::leave_scope() { task.in(Register::Environment) = Value::of(environment().parent); }

Function* Compiler::function_from(const Fragment& body, std::string name) {
  ++oh.functions_made;
  return pin(task.heap().make<Function>(body.finish(std::move(name), scope)));
}

void Compiler::push_function(Fragment& fragment, const Fragment& body, std::string name) {
  const Environment& here = environment();
  if (here.layout == nullptr) {
    fragment.push(function_from(body, std::move(name)));
    return;
  }
  Fragment closure = new_fragment(fragment.span);
  if (here.captures) closure.emit(Op::SaveRegister, Register::Environment).emit(Op::SetRegister, Register::Environment);
  closure.emit(Op::SaveRegister, Register::Locals)
      .emit(Op::SetRegister, Register::Locals)
      .append(body)
      .emit(Op::RestoreRegister);
  if (here.captures) closure.emit(Op::RestoreRegister);

  fragment.emit(Op::PushLocals, here.layout);
  if (here.captures) fragment.call(oh.native_word([](Task& running) { return running.in(Register::Environment); }));
  fragment.emit({Op::MakeClosure, function_from(closure, std::move(name)), here.captures ? 2 : 1});
}

Fragment Compiler::in_new_environment(const Fragment& body, Environment& scope_of_body) {
  Fragment wrapped = new_fragment(body.span);
  wrapped.emit(Op::SaveRegister, Register::Environment).push(Value::of(&scope_of_body));
  wrapped.call(oh.native_word([](Task& running, Value parent) {
    running.in(Register::Environment) = Value::of(make_call_environment(running, *Environment::in(parent)));
  }));
  return wrapped.append(body).emit(Op::RestoreRegister);
}

void Compiler::add_compound(Fragment& fragment, const Fragment& compound, std::string name) {
  compound.waits ? fragment.call(function_from(compound, std::move(name))) : fragment.append(compound);
}

}  // namespace lw::oh

#include "dialects/okami/interpreter.hpp"

#include <fmt/core.h>

#include "core/text/utf8.hpp"
#include "dialects/okami/unfinished.hpp"
#include "runtime/inspect/observer.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

void change_state(Engine& engine, Span bracket) {
  const bool raises = bracket.text() == "[";
  if (engine.state == (raises ? State::Postpone : State::Interpret)) {
    throw Error{ErrorKind::Syntax, bracket, fmt::format("Unbalanced `{}'.", bracket.text())}.with_hint(
        raises ? "brackets nest only two deep: [ compiles, and [[ postpones" : "no bracket is open here");
  }
  if (engine.state == State::Interpret) engine.open_bracket = bracket;
  engine.state = static_cast<State>(static_cast<int>(engine.state) + (raises ? 1 : -1));
  if (raises) engine.align();
}

/// In the postpone state, that is code which will lay the cell down.
void compile_cell(Engine& engine, std::int64_t cell) {
  if (engine.state == State::Postpone) engine.lay_down(engine.literal_xt);
  engine.lay_down(cell);
  if (engine.state == State::Postpone) engine.lay_down(engine.comma_xt);
}

[[noreturn]] void undefined(Span word) {
  const std::string name = utf8::repair(word.text());
  throw Error{ErrorKind::Reference, word, fmt::format("Undefined word: `{}'", name)}.with_unknown_word(name);
}

}  // namespace

Span read_word(Engine& engine, bool may_wait) {
  Input& input = engine.visit().input;
  Span token = input.read_token(may_wait);
  for (; token.text() == "[" || token.text() == "]"; token = input.read_token(may_wait)) change_state(engine, token);
  if (token.text().size() > engine.language.longest_word) {
    throw Error{ErrorKind::Syntax, token,
                fmt::format("This word is too long: the limit is {} bytes.", engine.language.longest_word)};
  }
  if (token) engine.write(Engine::word_buffer, engine.as_string(token.text()));
  return token;
}

Span read_name(Engine& engine) {
  const Span name = read_word(engine);
  if (!name) throw Error{ErrorKind::Syntax, "The file ends where a name is due."};
  return name;
}

std::int64_t find_word(Engine& engine, Span name) {
  const std::optional<std::int64_t> xt = engine.dictionary.find(engine.as_string(name.text()));
  if (!xt) undefined(name);
  return *xt;
}

std::optional<std::int64_t> to_number(const Engine& engine, std::string_view word) {
  if (word.starts_with(engine.language.number_prefix)) word.remove_prefix(engine.language.number_prefix.size());
  const std::optional<std::uint64_t> number = parse_number(word);
  return number ? std::optional(wrap(*number, engine.bits())) : std::nullopt;
}

void interpret_next_word(Task& task) {
  Engine& engine = Engine::of(task);
  Visit& visit = engine.visit();
  Observer* observer = task.runtime.observer;
  if (observer != nullptr) observer->after_immediate(task);
  const Span word = read_word(engine, visit.reads_to_the_end);
  if (!word && visit.reads_to_the_end) report_open_bracket(engine);
  if (!word && !visit.input.start_next_file()) return;  // The next instruction leaves the engine.
  task.next = engine.entry(Engine::interpreter_thread);
  if (!word) return;

  visit.word = word;
  ++visit.words_read;
  if (observer != nullptr && engine.state == State::Interpret) observer->before_immediate(task, word);
  if (const std::optional<std::int64_t> xt = engine.dictionary.find(engine.string_at(Engine::word_buffer))) {
    engine.ip = Engine::interpreter_thread;
    return engine.state == State::Interpret ? engine.execute(task, *xt) : compile_cell(engine, *xt);
  }
  const std::optional<std::int64_t> number = to_number(engine, word.text());
  if (!number) undefined(word);
  if (engine.state == State::Interpret) return task.push(*number);
  compile_cell(engine, engine.literal_xt);
  compile_cell(engine, *number);
}

}  // namespace lw::okami

#include "dialects/okami/unfinished.hpp"

#include "core/report.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

/// Whether the newest entry names a thread that starts where it was made, and whose end has not been recorded.
bool is_newest_word_open(const Engine& engine) {
  const std::optional<Engine::NewWord>& word = engine.new_word;
  if (!word || engine.load(Engine::dp_cell) != word->entry) return false;
  const std::optional<Entry> entry = engine.dictionary.newest_entry();
  return entry && entry->start == word->start && entry->end == word->start && engine.is_cell(word->start) &&
         word->start < engine.here() && engine.here() <= word->entry && engine.load(word->start) == Engine::call_code;
}

/// A word that is built without `:` need never record its end. It is unfinished if it stops short inside a bracket.
bool is_cut_short(const Engine& engine) {
  if (engine.state == State::Interpret || !is_newest_word_open(engine)) return false;
  const std::int64_t exit_xt = engine.built_in_xt("exit");
  for (std::int64_t cell = engine.new_word->start; cell < engine.here(); cell += engine.cell_size) {
    if (engine.load(cell) == exit_xt) return false;
  }
  return true;
}

void forget(const Engine::NewWord& word, Engine& engine, Task& task) {
  const std::int64_t end = engine.here();
  // Control words such as `if` have left addresses in the thread.
  const auto is_in_thread = [&](Value item) {
    return item.is<std::int64_t>() && item.as<std::int64_t>() > word.start && item.as<std::int64_t>() <= end;
  };
  while (is_in_thread(task.top())) task.pop();
  engine.write(word.start, std::string(static_cast<std::size_t>(end - word.start), '\0'));  // `allot` does not clear.
  engine.store(Engine::hp_cell, word.start);
  engine.store(Engine::dp_cell, word.older_entry);
}

/// Whether `:` has begun the newest word, and nothing has ended it.
bool is_in_colon_definition(const Engine& engine) {
  // Without the prelude, `;` is the program's own, and may not record the end.
  const bool has_prelude = engine.prelude_end != engine.dictionary.end();
  return has_prelude && is_newest_word_open(engine) && engine.span_at(engine.new_word->start).text() == ":";
}

/// Returns to the interpret state, and forgets a definition that has not ended.
void abandon(Engine& engine, Task& task) {
  if (is_in_colon_definition(engine) || is_cut_short(engine)) forget(*engine.new_word, engine, task);
  engine.new_word.reset();
  engine.state = State::Interpret;
}

class OkamiRepl final : public ReplSupport {
 public:
  explicit OkamiRepl(Okami& owner) : ReplSupport(owner), okami_(owner) {}

  Function* compile_entry(const SourcePtr& source, Scope& scope) override {
    Builder code = okami_.begin_program(scope);
    Visit* visit = okami_.visit_to(source, read_next_line);
    visit->reads_to_the_end = false;
    return okami_.end_program(okami_.emit_visit(code, visit));
  }

  [[nodiscard]] bool is_mid_definition() const override {
    return okami_.has_engine() &&
           (okami_.engine().state != State::Interpret || is_in_colon_definition(okami_.engine()));
  }
  void abandon_definition(Task& task) override {
    if (okami_.has_engine()) abandon(okami_.engine(), task);
  }
  void end_entries() override {
    if (okami_.has_engine()) report_open_bracket(okami_.engine());
  }

 private:
  Okami& okami_;
};

}  // namespace

void report_open_bracket(const Engine& engine) {
  if (engine.state == State::Interpret) return;
  const Place& bracket = engine.open_bracket;
  const std::string message = "This `[' is still open at the end of the file, so nothing after it has run.";
  if (engine.is_checking) throw Error{ErrorKind::Syntax, bracket.span(), message};
  engine.scope.runtime.host.write(
      Stream::Errors, fmt::format("{}: warning: {}\n{}", bracket.describe(), message, excerpt(bracket.span())));
}

std::unique_ptr<ReplSupport> make_repl_support(Okami& okami) { return std::make_unique<OkamiRepl>(okami); }

}  // namespace lw::okami

#include "dialects/okami/insight.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/on_exit.hpp"
#include "dialects/okami/interpreter.hpp"
#include "dialects/okami/token_log.hpp"
#include "runtime/inspect/explaining.hpp"
#include "stdlib/embedded.hpp"

namespace lw::okami {
namespace {

// These keep the whole state on one screen.
constexpr std::int64_t most_returns_listed = 8;
constexpr std::int64_t cells_around_current = 8;
constexpr std::int64_t newest_cells_listed = 6;

/// Nothing while it is the interpreter that runs.
std::optional<std::int64_t> running_cell(const Engine& engine, const Task& task) {
  std::int64_t cell = 0;
  task.for_each_activation([&](Activation activation) {
    const ThreadMap* thread = activation.procedure->code.thread.get();
    if (thread != nullptr && &thread->memory == &engine) cell = engine.address_of(activation);
    return false;
  });
  return cell >= Engine::code_fields && engine.is_cell(cell) ? std::optional(cell) : std::nullopt;
}

/// Null unless a code field is at this address.
const Primitive* primitive_at(const Engine& engine, std::int64_t xt) {
  return engine.is_cell(xt) ? engine.primitive_with(engine.load(xt)) : nullptr;
}

/// The word that a cell stands for, or else its number.
std::string cell_text(const Engine& engine, const std::vector<Entry>& entries, std::int64_t value) {
  if (engine.primitive_with(value) != nullptr) return "(a code field)";
  const Primitive* primitive = primitive_at(engine, value);
  if (primitive != nullptr && primitive->role > Role::Foreign && !primitive->doc.name.empty())
    return std::string(primitive->doc.name);
  const auto entry =
      std::find_if(entries.rbegin(), entries.rend(), [&](const Entry& each) { return each.start == value; });
  return primitive != nullptr && entry != entries.rend() ? excerpt(entry->name) : std::to_string(value);
}

std::string describe_entry(const Engine& engine, const Entry& entry) {
  const Primitive* kind = primitive_at(engine, entry.start);
  if (const std::int64_t operand = entry.start + engine.cell_size;
      kind != nullptr && kind->role == Role::Foreign && engine.is_cell(operand)) {
    const auto number = static_cast<std::uint64_t>(engine.load(operand));
    if (number < engine.foreign_words.size())
      return describe_word(*engine.foreign_words[static_cast<std::size_t>(number)]);
  }
  const Span source = engine.span_at(entry.start);
  return source ? "a word defined at " + Place(source).describe()
                : fmt::format("a word at the address {}", entry.start);
}

/// Tells a search of the dictionary. A compiled cell has settled which xt wins, whatever has been defined since.
class Search {
 public:
  Search(Engine& engine, std::string_view word, std::optional<std::int64_t> compiled_xt)
      : engine_(engine), word_(word), compiled_xt_(compiled_xt) {}

  std::vector<LookupStop> stops() && {
    const std::vector<Entry> path = engine_.dictionary.search_path();
    add_entry_out_of_reach(path);
    for (const Entry& entry : path) pass(entry);
    add_misses();
    const std::optional<std::int64_t> built_in = engine_.dictionary.find_built_in(engine_.as_string(word_));
    add("the built-in words", built_in, "a built-in word");
    const std::optional<std::int64_t> number = to_number(engine_, word_);
    add("numbers", number ? std::optional(engine_.literal_xt) : std::nullopt,
        fmt::format("the number {}", number.value_or(0)));
    return std::move(stops_);
  }

 private:
  void add_entry_out_of_reach(const std::vector<Entry>& path) {
    const auto is_compiled = [&](const Entry& each) { return each.name == word_ && each.start == compiled_xt_; };
    if (std::any_of(path.begin(), path.end(), is_compiled)) return;
    const std::vector<Entry> all = engine_.dictionary.all_entries();
    if (const auto entry = std::find_if(all.begin(), all.end(), is_compiled); entry != all.end())
      add("an entry that is now private", entry->start, describe_entry(engine_, *entry));
  }

  void pass(const Entry& entry) {
    if (entry.name.empty()) {
      ++markers_;
    } else if (entry.name != word_) {
      ++misses_;
    } else {
      add_misses();
      add("a dictionary entry", entry.start, describe_entry(engine_, entry));
    }
  }

  void add_misses() {
    std::string place = fmt::format("{} other {}", misses_, misses_ == 1 ? "entry" : "entries");
    if (markers_ > 0)
      place +=
          fmt::format(", and {} past private ones", markers_ == 1 ? "a marker" : fmt::format("{} markers", markers_));
    if (misses_ + markers_ > 0) stops_.push_back({std::move(place)});
    misses_ = markers_ = 0;
  }

  void add(std::string place, std::optional<std::int64_t> xt, std::string found) {
    if (!xt) return stops_.push_back({std::move(place)});
    const bool wins = !is_settled_ && compiled_xt_.value_or(*xt) == *xt;
    if (!wins && !is_settled_) found += ", after this cell was compiled";
    is_settled_ = is_settled_ || wins;
    stops_.push_back(
        {std::move(place), wins ? LookupStop::Result::Wins : LookupStop::Result::Hidden, std::move(found)});
  }

  Engine& engine_;
  std::string_view word_;
  std::optional<std::int64_t> compiled_xt_;
  std::vector<LookupStop> stops_;
  std::size_t misses_ = 0;
  std::size_t markers_ = 0;
  bool is_settled_ = false;
};

/// Whether the cell is what the interpreter compiles for this word, under any of its definitions.
bool is_compiled_from(const Engine& engine, std::int64_t cell, std::string_view word) {
  const std::int64_t xt = engine.load(cell);
  const std::vector<Entry> entries = engine.dictionary.all_entries();
  if (std::any_of(entries.begin(), entries.end(),
                  [&](const Entry& each) { return each.start == xt && each.name == word; }))
    return true;
  const std::int64_t operand = cell + engine.cell_size;
  if (xt == engine.literal_xt && engine.is_cell(operand) && to_number(engine, word) == engine.load(operand))
    return true;
  return engine.dictionary.find_built_in(engine.as_string(word)) == xt;
}

StateSection return_stack_section(const Engine& engine) {
  StateSection section{"the return stack, from the top", {}};
  const std::int64_t size = engine.cell_size;
  const std::int64_t count = (std::int64_t{engine.return_floor} - engine.return_top) / size;
  for (std::int64_t index = 0; index < std::min(count, most_returns_listed); ++index) {
    const std::int64_t item = engine.load(engine.return_top + index * size);
    std::string line = std::to_string(item);
    if (item == Engine::interpreter_thread) line += "  back to the interpreter";
    if (item == Engine::leaving_thread) line += "  back to another dialect";
    // An item that does not point just past a compiled cell is data.
    if (engine.holds(item, 0) && engine.span_at(item - size))
      line += "  back to " + excerpt(engine.name_at(static_cast<std::uint32_t>(item - size)));
    section.lines.push_back(std::move(line));
  }
  if (count > most_returns_listed) section.lines.push_back(fmt::format("and {} more", count - most_returns_listed));
  return section;
}

StateSection thread_section(const Engine& engine, const std::vector<Entry>& entries, std::int64_t current) {
  const std::int64_t size = engine.cell_size;
  const auto owner = std::find_if(entries.begin(), entries.end(),
                                  [&](const Entry& each) { return each.start <= current && current < each.end; });
  const bool has_owner = owner != entries.end();
  const std::int64_t reach = cells_around_current * size;
  const std::int64_t end =
      std::min(has_owner ? owner->end : std::max(engine.here(), current + size), current + reach + size);

  StateSection section{has_owner ? "the thread of " + excerpt(owner->name) : "an unnamed thread", {}};
  // Only by reading from the start can an operand be told from a word.
  bool is_operand = false;
  for (std::int64_t cell = has_owner && engine.is_cell(owner->start) ? owner->start : current;
       cell < end && engine.is_cell(cell); cell += size) {
    const std::int64_t value = engine.load(cell);
    is_operand = is_operand && cell != current;
    if (cell >= current - reach) {
      section.lines.push_back(fmt::format("{} {}  {}", cell == current ? '>' : ' ', cell,
                                          is_operand ? std::to_string(value) : cell_text(engine, entries, value)));
    }
    const Primitive* word = is_operand ? nullptr : primitive_at(engine, value);
    is_operand = word != nullptr && word->role >= Role::Literal && word->role <= Role::BranchIfZero;
  }
  return section;
}

StateSection newest_memory_section(const Engine& engine, const std::vector<Entry>& entries) {
  StateSection section{"the newest cells", {}};
  if (!engine.holds(engine.here(), 0)) return section;
  const std::int64_t size = engine.cell_size;
  const std::int64_t end = (engine.here() + size - 1) / size * size;
  for (std::int64_t cell = end - newest_cells_listed * size; cell < end; cell += size) {
    if (engine.is_cell(cell))
      section.lines.push_back(fmt::format("{}  {}", cell, cell_text(engine, entries, engine.load(cell))));
  }
  return section;
}

LookupStory lookup_story(Engine& engine, const Task& task, std::string_view word) {
  const std::optional<std::int64_t> cell = running_cell(engine, task);
  if (cell && is_compiled_from(engine, *cell, word)) {
    return {"This word was looked up once, when its cell was compiled. Later definitions do not change it.",
            Search(engine, word, engine.load(*cell)).stops()};
  }
  if (const Span source = cell ? engine.span_at(*cell) : Span{}; source && source.text() == word) {
    const std::string held = cell_text(engine, engine.dictionary.all_entries(), engine.load(*cell));
    return {
        fmt::format("`{}` was handled when this thread was compiled. What runs now is a cell that it laid down.", word),
        {{"the thread", LookupStop::Result::Wins, fmt::format("a cell that holds `{}`", held)}}};
  }
  return {"A word is looked up when it is read, from the newest entry to the oldest.",
          Search(engine, word, std::nullopt).stops()};
}

std::vector<StateSection> state_sections(const Engine& engine, const Task& task) {
  const std::vector<Entry> entries = engine.dictionary.all_entries();
  const std::string registers = fmt::format("state = {}, hp = {}, dp = {}", state_name(engine.state), engine.here(),
                                            engine.load(Engine::dp_cell));
  std::vector<StateSection> sections{{"the interpreter", {registers}}, return_stack_section(engine)};
  if (!engine.aux_stack.empty()) {
    StateSection& aux = sections.emplace_back(StateSection{"the auxiliary stack, from the top", {}});
    for (auto item = engine.aux_stack.rbegin();
         item != engine.aux_stack.rend() && item - engine.aux_stack.rbegin() < most_returns_listed; ++item)
      aux.lines.push_back(std::to_string(*item));
  }
  if (const std::optional<std::int64_t> cell = running_cell(engine, task))
    sections.push_back(thread_section(engine, entries, *cell));
  sections.push_back(newest_memory_section(engine, entries));
  return sections;
}

class OkamiInsight final : public Insight {
 public:
  explicit OkamiInsight(Okami& owner) : Insight(owner), okami_(owner) {}

  /// Definitions exist only once their words have run. A word that fails or runs long is passed over.
  Roots<Procedure> inspect(const SourcePtr& source, Scope& scope) override {
    const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
    read_prelude(*task, scope);
    const Root<Visit> visit(runtime, okami_.visit_to(source));
    okami_.engine().is_checking = true;
    const OnExit end_check([this] { okami_.engine().is_checking = false; });
    read_to_the_end(*task, *visit, scope);
    return defined_threads();
  }

  /// Only running the words tells what they read. An undefined one is passed over too.
  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override {
    const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
    read_prelude(*task, scope);
    const Root<Visit> visit(runtime, okami_.visit_to(source));
    TokenLog log(*visit, *source);
    for (bool goes_on = true; std::exchange(goes_on, false);) {
      const std::uint64_t words_before = visit->words_read;
      try {
        read_to_the_end(*task, *visit, scope);
      } catch (const Error& error) {
        goes_on = error.kind == ErrorKind::Reference && visit->words_read != words_before;
      }
    }
    return log.finish();
  }

  LookupStory explain_lookup(Task& task, std::string_view word) override {
    return lookup_story(okami_.engine(), task, word);
  }
  std::vector<StateSection> describe_state(Task& task) override { return state_sections(okami_.engine(), task); }

 private:
  void read_prelude(Task& task, Scope& scope) {
    Builder code = okami_.begin_program(scope);
    okami_.emit_emptying(code);
    task.run(okami_.end_program(code), scope);
  }

  void read_to_the_end(Task& task, Visit& visit, Scope& scope) {
    do {
      Builder code("the top level");
      task.start(okami_.end_program(okami_.emit_visit(code, &visit))->code->procedure_for(scope));
    } while (!read_on(task, visit));
  }

  /// Tells whether it has come to the end, rather than given up on a word.
  static bool read_on(Task& task, const Visit& visit) {
    constexpr std::uint64_t steps_for_a_word = 2'000'000;
    try {
      for (std::uint64_t steps = 0; !task.is_finished(); ++steps) {
        const std::uint64_t words_before = visit.words_read;
        if (steps == steps_for_a_word) task.runtime.is_interrupted = true;
        task.runtime.count_step();
        task.run_next_step();
        if (visit.words_read != words_before) steps = 0;
      }
    } catch (const Error& error) {
      if (error.kind == ErrorKind::Syntax || error.kind == ErrorKind::Reference || error.kind == ErrorKind::Limit)
        throw;
      return false;
    } catch (const Exit&) {
      std::erase(visit.engine.visits, &visit);
    }
    return true;
  }

  /// Of the words that the program itself has defined, oldest first.
  [[nodiscard]] Roots<Procedure> defined_threads() const {
    Engine& engine = okami_.engine();
    std::vector<Entry> entries = engine.dictionary.all_entries();
    std::reverse(entries.begin(), entries.end());
    Roots<Procedure> threads(runtime);
    for (const Entry& entry : entries) {
      const Span span = engine.span_at(entry.start);
      if (!span || span.source->name().starts_with(library_prefix) || engine.load(entry.start) != Engine::call_code)
        continue;
      threads.add(engine.translations().of(static_cast<std::uint32_t>(entry.start + engine.cell_size)));
    }
    return threads;
  }

  Okami& okami_;
};

}  // namespace

std::unique_ptr<Insight> make_insight(Okami& okami) { return std::make_unique<OkamiInsight>(okami); }

}  // namespace lw::okami

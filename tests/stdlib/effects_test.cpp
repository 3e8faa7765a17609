// Each word's documented stack effect, against what the word does to the stack in its own example.
#include <catch2/catch.hpp>

#include "core/text/split.hpp"
#include "runtime/dialect/semantics.hpp"
#include "stdlib/common/library.hpp"
#include "tests/support/run.hpp"
#include "tools/workbench/word_watcher.hpp"

namespace lw::test {
namespace {

/// How many values one side of an effect stands for.
struct ValueCount {
  int least = 0;
  int most = 0;
};

constexpr int any_number = 1000;

/// `x?` may be absent. `...` and `x...` are any number of values, and so is `x1 .. xn`.
/// `"name"` is read from the source, and not from the stack.
ValueCount count_values(std::string_view side) {
  ValueCount count;
  for (const std::string_view name : split(side, ' ')) {
    if (name.empty() || name.starts_with('"') || name == "nothing") continue;
    count.most += name.ends_with("..") ? any_number : 1;
    if (name == "..") count.least -= 2;
    if (!name.ends_with("..") && !name.ends_with("?")) ++count.least;
  }
  return count;
}

/// One run of a word.
struct DepthChange {
  int before = 0;
  int after = 0;
  int by_called_code = 0;  // The example's own words that it ran, as `if` runs its quote.
  bool waits = false;
};

bool fits_sides(ValueCount inputs, ValueCount outputs, const DepthChange& run) {
  const auto allows = [&](int change) {
    return change >= outputs.least - inputs.most && change <= outputs.most - inputs.least;
  };
  const int change = run.after - run.before;
  // The effect of `map` covers what its quote does, and that of `if` does not. A result may come after a wait.
  return run.before >= inputs.least &&
         (allows(change) || allows(change - run.by_called_code) || (run.waits && allows(change + 1)));
}

/// The outputs may be a choice, as in `( str -- n -1, or 0 )`.
bool fits_effect(std::string_view effect, const DepthChange& run) {
  const std::size_t dashes = effect.find(" -- ");
  const ValueCount inputs = count_values(effect.substr(1, dashes - 1));
  for (std::string_view outputs : split(effect.substr(dashes + 3, effect.size() - dashes - 4), ',')) {
    if (outputs.starts_with(" or ")) outputs.remove_prefix(3);
    if (fits_sides(inputs, count_values(outputs), run)) return true;
  }
  return false;
}

class DepthWatcher final : public workbench::WordWatcher {
 public:
  explicit DepthWatcher(std::string_view name) : name_(name) {}

  std::vector<DepthChange> runs;
  std::vector<DepthChange> compile_time_runs;

 private:
  void before_word(Task& task, const workbench::WordRun& /*word*/) override {
    running_.push_back({.before = static_cast<int>(task.stack.size())});
  }

  void after_word(Task& task, const workbench::WordRun& word) override {
    DepthChange run = running_.back();
    running_.pop_back();
    run.after = static_cast<int>(task.stack.size());
    if (!running_.empty()) running_.back().by_called_code += run.after - run.before;
    run.waits = word.ending == workbench::WordRun::Ending::Waits;
    // oh's `body.innerHTML` runs `body`, and reads a property in place of its result.
    const bool is_wanted = word.text() == name_ || word.text().starts_with(fmt::format("{}.", name_));
    if (is_wanted && word.ending != workbench::WordRun::Ending::Failed)
      (word.is_compile_time ? compile_time_runs : runs).push_back(run);
  }

  std::string_view name_;
  std::vector<DepthChange> running_;
};

std::vector<DepthChange> runs_in_example(std::string_view dialect, const WordGroup& group, const WordDoc& word) {
  DepthWatcher watcher(word.name);
  Machine machine(dialect, {.is_interactive = true,
                            .prelude = group.is_for_debugging ? Prelude::WithDebugging : Prelude::Standard});
  machine.runtime.observer = &watcher;
  machine.run(std::string(word.example.code));
  // The effect of an immediate word is its own in okami, as in Forth. In oh it is that of the code that it compiles,
  // unless that code is just a jump around other words, or is a function that runs later.
  const bool is_own =
      dialect == "okami" || dialect == "propulsion" || (dialect == "oh" && (word.name == "if" || word.name == "while"));
  if (dialect == "oh" && word.name == "compile" && !watcher.runs.empty()) watcher.runs.resize(1);
  return watcher.runs.empty() || (is_own && !watcher.compile_time_runs.empty()) ? watcher.compile_time_runs
                                                                                : watcher.runs;
}

/// No token of their examples runs them to their end. They fail or exit, are only named, or are parts of other syntax.
std::string_view unchecked_words(std::string_view dialect) {
  if (dialect == "plorth") return "throw .q assert describe";
  if (dialect == "okami") return "use: sysexit syscall1 bye fail undef-defer bt debug debug-defer";
  if (dialect == "propulsion") return "docol dodoes dopush use: sysexit bye fail";
  if (dialect == "oh") return "load ` else end";
  return "{ ( (: [ go fs vocab gen";
}

}  // namespace

TEST_CASE("An effect allows only the depths that it names") {
  const auto [effect, before, after, fits] = GENERATE(table<std::string, int, int, bool>({
      {"( x y -- z )", 2, 1, true},
      {"( x y -- z )", 2, 2, false},
      {"( x y -- y x )", 1, 1, false},
      {"( -- )", 0, 1, false},
      {"( x -- x? )", 1, 0, true},
      {"( x -- x? )", 1, 2, false},
      {"( x1 .. xn n -- array )", 4, 1, true},
      {"( x1 .. xn n -- array )", 1, 2, false},
      {"( str -- n -1, or nothing )", 1, 0, true},
      {"( str -- n -1, or nothing )", 1, 1, false},
      {"( x \"name\" -- )", 1, 0, true},
      {"( list -- x... )", 1, 5, true},
      {"( list -- x... )", 2, 0, false},
  }));
  INFO(effect << " from " << before << " to " << after);
  CHECK(fits_effect(effect, {before, after}) == fits);
}

TEST_CASE("Each word changes the stack in its example as its effect says") {
  for (const DialectInfo& dialect : built_in_dialects()) {
    const Machine owner(dialect.name);
    std::string passed_over;
    for (const WordGroup& group : owner.interpreter.dialect().semantics().documented_words()) {
      for (const WordDoc& word : group.words) {
        const std::vector<DepthChange> runs = runs_in_example(dialect.name, group, word);
        if (runs.empty()) passed_over += fmt::format("{} ", word.name);
        for (const DepthChange& run : runs) {
          INFO(dialect.name << ": " << word.name << " " << word.effect << " takes the depth from " << run.before
                            << " to " << run.after << " in " << word.example.code);
          CHECK(fits_effect(word.effect, run));
        }
      }
    }
    CHECK(trim(passed_over) == unchecked_words(dialect.name));
  }
}

TEST_CASE("Each word of the common library changes the stack in its example as its effect says") {
  for (const Vocabulary& module : common::modules()) {
    const WordGroup group = module.docs();
    for (WordDoc word : group.words) {
      const std::string program = common::example_program(module.title(), word);
      word.example.code = program;
      INFO(word.name << " " << word.effect << " in " << program);
      const std::vector<DepthChange> runs = runs_in_example("plorth", group, word);
      CHECK(runs.empty() == (word.name == "exit-with"));
      for (const DepthChange& run : runs) CHECK(fits_effect(word.effect, {run.before, run.after}));
    }
  }
}

}  // namespace lw::test

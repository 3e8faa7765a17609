#include "dialects/okami/okami.hpp"

#include "core/on_exit.hpp"
#include "dialects/okami/engine.hpp"
#include "dialects/okami/foreign.hpp"
#include "dialects/okami/insight.hpp"
#include "dialects/okami/token_log.hpp"
#include "dialects/okami/unfinished.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/embedded.hpp"

namespace lw::okami {
namespace {

/// Lays down C strings, and an array of their addresses that ends with 0. It gives the array.
std::int64_t lay_down_list(Engine& engine, const std::vector<std::string>& strings) {
  const std::int64_t list = engine.here();
  std::int64_t text = list + static_cast<std::int64_t>(strings.size() + 1) * engine.cell_size;
  for (std::size_t i = 0; i < strings.size(); ++i) {
    engine.store(list + static_cast<std::int64_t>(i) * engine.cell_size, text);
    engine.write(text, strings[i]);
    text += static_cast<std::int64_t>(strings[i].size()) + 1;
  }
  engine.store(Engine::hp_cell, text);
  engine.align();
  return list;
}

class Okami final : public Dialect {
 public:
  Okami(Runtime& owner, const DialectInfo& description, Language spoken)
      : Dialect(owner, description), language_(std::move(spoken)) {}

  Function* compile(const SourcePtr& source, Scope& scope) override {
    Builder code = begin_program(scope);
    emit_emptying(code);
    return end_program(emit_visit(code, visit_to(source)));
  }

  Function* compile_entry(const SourcePtr& source, Scope& scope) override {
    Builder code = begin_program(scope);
    Visit* visit = visit_to(source, read_next_line);
    visit->reads_to_the_end = false;
    return end_program(emit_visit(code, visit));
  }

  /// A module sees only the prelude, and its own words are hidden again when it ends.
  Function* compile_module(const SourcePtr& source, Scope& scope) override {
    Builder code = begin_program(scope);
    Visit* visit = visit_to(source);
    scope.dialect_state = runtime.heap.make<ModuleWords>();
    emit_native(code.emit(Op::PushObject, visit), runtime, "begin a module", [](Engine& engine, Handle* module) {
      static_cast<Visit*>(module)->importer = {engine.load(Engine::dp_cell),
                                               std::exchange(engine.state, State::Interpret), engine.open_bracket};
      engine.add_marker(engine.prelude_end);
    });
    visit->module_words = static_cast<ModuleWords*>(scope.dialect_state);
    return end_program(emit_visit(code, visit));
  }

  Function* compile_import(std::string_view path, Scope& scope) override {
    return compile(Source::make("-r", fmt::format("use: {}", path), ColumnUnit::Byte), scope);
  }
  void adopt(Task& /*task*/, const Module& module) override { adopt_words(*engine_, module); }
  std::vector<Export> exports(Scope& scope) override { return export_words(*engine_, scope); }

  /// Definitions exist only once their words have run. A word that fails or runs long is passed over.
  std::vector<Procedure*> inspect(const SourcePtr& source, Scope& scope) override {
    const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
    read_prelude(*task, scope);
    const Root<Visit> visit(runtime, visit_to(source));
    engine_->is_checking = true;
    const OnExit end_check([this] { engine_->is_checking = false; });
    read_to_the_end(*task, *visit, scope);
    return defined_threads();
  }

  /// Only running the words tells what they read. An undefined one is passed over too.
  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override {
    const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
    read_prelude(*task, scope);
    const Root<Visit> visit(runtime, visit_to(source));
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

  LookupStory explain_lookup(Task& task, std::string_view word) override { return lookup_story(*engine_, task, word); }
  std::vector<StateSection> describe_state(Task& task) override { return state_sections(*engine_, task); }

  [[nodiscard]] std::vector<WordGroup> documented_words() const override {
    std::vector<WordGroup> groups{{"built-in words", {}}, {"prelude", {}}};
    for (const Primitive& primitive : language_.primitives.all) {
      if (!primitive.doc.name.empty()) groups.front().words.push_back(primitive.doc);
    }
    for (const std::string_view path : language_.prelude) {
      for (const WordDoc& word : declared_words(find_embedded(path)->text, "\\")) groups.back().words.push_back(word);
    }
    if (const EmbeddedFile* file = find_embedded(language_.debugging_words)) {
      groups.push_back({"words of --dev", declared_words(file->text, "\\"), true});
    }
    return groups;
  }

  [[nodiscard]] std::vector<std::string> visible_words(Task& /*task*/, Scope& /*scope*/) const override {
    return engine_ == nullptr ? std::vector<std::string>{} : engine_->dictionary.visible_names();
  }

  [[nodiscard]] bool is_mid_definition() const override {
    return engine_ != nullptr && (engine_->state != State::Interpret || is_in_colon_definition(*engine_));
  }
  void abandon_definition(Task& task) override {
    if (engine_ != nullptr) okami::abandon_definition(*engine_, task);
  }
  void end_entries() override {
    if (engine_ != nullptr) report_open_bracket(*engine_);
  }

  void trace(Tracer& tracer) override {
    Dialect::trace(tracer);
    tracer.mark(engine_);
  }

  [[nodiscard]] Engine& engine() const { return *engine_; }

 private:
  /// The first program sets the engine up, and reads the prelude before anything else.
  Builder begin_program(Scope& scope) {
    Builder code("the top level");
    if (engine_ != nullptr) return code;
    engine_ = runtime.heap.make<Engine>(scope, language_);
    if (engine_->dictionary.find(engine_->as_string("args"))) {
      engine_->arguments_address = lay_down_list(*engine_, runtime.options.command_line);
      engine_->environment_address = lay_down_list(*engine_, runtime.host.whole_environment());
    }
    if (std::deque<SourcePtr> files = prelude(); !files.empty())
      emit_visit(code, runtime.heap.make<Visit>(*engine_, Input(std::move(files))));
    emit_native(code, runtime, "end the prelude",
                [](Engine& engine) { engine.prelude_end = engine.load(Engine::dp_cell); });
    return code;
  }

  Function* end_program(Builder& code) { return make_function(runtime.heap, code, &engine_->scope); }

  Visit* visit_to(const SourcePtr& source, Input::MoreLines more = {}) {
    return runtime.heap.make<Visit>(*engine_, Input({source}, std::move(more)));
  }

  [[nodiscard]] std::deque<SourcePtr> prelude() const {
    const Prelude wanted = language_.prelude_is_optional ? runtime.options.prelude : Prelude::Standard;
    std::vector<std::string_view> paths = wanted == Prelude::None ? std::vector<std::string_view>{} : language_.prelude;
    if (wanted == Prelude::WithDebugging) paths.push_back(language_.debugging_words);
    std::deque<SourcePtr> files;
    for (const std::string_view path : paths) {
      const std::string name = std::string(library_prefix) + std::string(path.substr(path.find('/') + 1));
      files.push_back(Source::make(name, std::string(find_embedded(path)->text), ColumnUnit::Byte));
    }
    return files;
  }

  void emit_emptying(Builder& code) {
    emit_native(code, runtime, "empty the stacks", [](Task& task, Engine& engine) {
      task.stack.top = task.stack.floor;
      engine.aux_stack.clear();
      engine.return_top = engine.return_floor;
    });
  }

  Builder& emit_visit(Builder& code, Visit* visit) {
    code.emit(Op::PushObject, visit).keep(OnError::Run);
    emit_native(code, runtime, "enter the engine", [](Task& task, Engine& engine) {
      engine.visits.push_back(static_cast<Visit*>(task.kept.from_top(0).value.as<Handle*>()));
      engine.visit().return_top_before = engine.return_top;
      task.call(engine.translations().of(Engine::interpreter_thread));
    });
    emit_native(code, runtime, "leave the engine", [](Task& task, Engine& engine) {
      Visit& ended = *static_cast<Visit*>(task.kept.from_top(0).value.as<Handle*>());
      if (ended.module_words != nullptr) {
        ended.module_words->entries = engine.dictionary.entries_before(engine.prelude_end);
        engine.return_top = std::max(engine.return_top, ended.return_top_before);
      }
      ended.end();
    });
    return code.emit_with(Op::Forget, 1);
  }

  void read_prelude(Task& task, Scope& scope) {
    Builder code = begin_program(scope);
    emit_emptying(code);
    task.run(end_program(code), scope);
  }

  void read_to_the_end(Task& task, Visit& visit, Scope& scope) {
    do {
      Builder code("the top level");
      task.start(end_program(emit_visit(code, &visit))->code->procedure_for(scope));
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
  [[nodiscard]] std::vector<Procedure*> defined_threads() const {
    std::vector<Procedure*> threads;
    for (const Entry& entry : engine_->dictionary.all_entries()) {
      const Span span = engine_->span_at(entry.start);
      if (!span || span.source->name().starts_with(library_prefix) || engine_->load(entry.start) != Engine::call_code)
        continue;
      threads.push_back(&engine_->translations().of(static_cast<std::uint32_t>(entry.start + engine_->cell_size)));
    }
    std::reverse(threads.begin(), threads.end());
    return threads;
  }

  const Language language_;
  Engine* engine_ = nullptr;
};

}  // namespace

Engine& Engine::of(Task& task) { return static_cast<Okami&>(task.scope().dialect).engine(); }

std::unique_ptr<Dialect> make_okami(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Okami>(runtime, info, okami_language());
}

std::unique_ptr<Dialect> make_propulsion(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Okami>(runtime, info, propulsion_language());
}

}  // namespace lw::okami

#include "dialects/okami/okami.hpp"

#include "dialects/okami/engine.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/embedded.hpp"

namespace lw::okami {
namespace {

constexpr std::string_view library_prefix = "<library>/";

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
    return program_for(*visit_to(source, scope), true);
  }

  Function* compile_entry(const SourcePtr& source, Scope& scope) override {
    Visit* visit = visit_to(source, scope, read_next_line);
    visit->reads_to_the_end = false;
    return program_for(*visit, false);
  }

  /// Definitions exist only once their words have run. A word that fails or runs long is passed over.
  std::vector<Procedure*> inspect(const SourcePtr& source, Scope& scope) override {
    const Root<Visit> visit(runtime, visit_to(source, scope));
    const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
    for (bool is_first = true, is_done = false; !is_done; is_first = false) {
      task->start(program_for(*visit, is_first)->code->procedure_for(scope));
      is_done = read_on(*task, *visit);
    }
    return defined_threads();
  }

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

  [[nodiscard]] std::string prompt(const PromptState& state) const override {
    const bool has_open_bracket = engine_ != nullptr && engine_->state != Engine::State::Interpret;
    return Dialect::prompt({state.line, state.stack_depth, state.is_continuation || has_open_bracket});
  }

  void trace(Tracer& tracer) override {
    Dialect::trace(tracer);
    tracer.mark(engine_);
  }

  [[nodiscard]] Engine& engine() const { return *engine_; }

 private:
  /// The first one sets the engine up, and reads the prelude first.
  Visit* visit_to(const SourcePtr& source, Scope& scope, Input::MoreLines more = {}) {
    std::deque<SourcePtr> files;
    if (engine_ == nullptr) {
      engine_ = runtime.heap.make<Engine>(scope, language_);
      if (engine_->dictionary.find(engine_->as_string("args"))) {
        engine_->arguments_address = lay_down_list(*engine_, runtime.options.command_line);
        engine_->environment_address = lay_down_list(*engine_, runtime.host.whole_environment());
      }
      files = prelude();
    }
    files.push_back(source);
    return runtime.heap.make<Visit>(*engine_, Input(std::move(files), std::move(more)));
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

  Function* program_for(Visit& visit, bool starts_with_empty_stacks) {
    Builder code("the top level");
    if (starts_with_empty_stacks) {
      emit_native(code, runtime, "empty the stacks", [](Task& task, Engine& engine) {
        task.stack.top = task.stack.floor;
        engine.aux_stack.clear();
        if (engine.visits.empty()) engine.return_top = engine.return_floor;
      });
    }
    code.emit(Op::PushObject, &visit).emit(Op::Protect);
    emit_native(code, runtime, "enter the engine", [](Task& task, Engine& engine) {
      engine.visits.push_back(static_cast<Visit*>(task.kept.from_top(0).value.as<Handle*>()));
      engine.visit().return_top_before = engine.return_top;
      task.call(engine.translations().of(Engine::interpreter_thread));
    });
    emit_native(code, runtime, "leave the engine", [](Task& task, Engine& engine) {
      std::erase(engine.visits, static_cast<Visit*>(task.kept.from_top(0).value.as<Handle*>()));
    });
    return make_function(runtime.heap, code.emit_slot(Op::Forget, 1), &engine_->scope);
  }

  /// Tells whether it has come to the end, rather than given up on a word.
  static bool read_on(Task& task, const Visit& visit) {
    constexpr std::uint64_t steps_for_a_word = 2'000'000;
    try {
      for (std::uint64_t steps = 0; !task.is_finished(); ++steps) {
        const std::uint64_t words_before = visit.words_read;
        if (steps == steps_for_a_word) task.runtime.is_interrupted = true;
        task.take_step();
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

#include "dialects/okami/okami.hpp"

#include "core/text/utf8.hpp"
#include "dialects/okami/common_words.hpp"
#include "dialects/okami/foreign.hpp"
#include "dialects/okami/front_end.hpp"
#include "dialects/okami/image.hpp"
#include "dialects/okami/insight.hpp"
#include "dialects/okami/unfinished.hpp"
#include "runtime/lookup/modules.hpp"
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

class OkamiSemantics final : public Semantics {
 public:
  explicit OkamiSemantics(Okami& owner) : Semantics(owner), okami_(owner) {}

  /// A module sees only the prelude, and its own words are hidden again when it ends.
  Function* compile_module(const SourcePtr& source, Scope& scope) override {
    Builder code = okami_.begin_program(scope);
    Visit* visit = okami_.visit_to(source);
    scope.dialect_state = runtime.heap.make<ModuleWords>();
    emit_native(code.emit(Op::PushObject, visit), runtime, "begin a module", [](Engine& engine, Handle* module) {
      static_cast<Visit*>(module)->importer = {engine.load(Engine::dp_cell),
                                               std::exchange(engine.state, State::Interpret), engine.open_bracket};
      engine.add_marker(engine.prelude_end);
    });
    visit->module_words = static_cast<ModuleWords*>(scope.dialect_state);
    return okami_.end_program(okami_.emit_visit(code, visit));
  }

  Function* compile_import(std::string_view path, Scope& scope) override {
    return okami_.compile(Source::make("-r", fmt::format("use: {}", path), ColumnUnit::Byte), scope);
  }
  void adopt(Task& /*task*/, const Module& module) override {
    // Later its cells could land in the middle of the program's data.
    if (module.is_built_in()) token_runner();
    adopt_words(okami_.engine(), module);
  }
  std::vector<Export> exports(Scope& scope) override { return export_words(okami_.engine(), scope); }

  /// A cell may be the address of a string, or an execution token.
  Value convert(Value value, Type wanted) override {
    if (!value.is<std::int64_t>() || !okami_.has_engine()) return value;
    if (wanted == Type::Function) return Function::make_closure(runtime.heap, token_runner(), {value});
    if (wanted != Type::String) return value;
    const Engine& engine = okami_.engine();
    return runtime.string(utf8::repair(engine.text_at(after_length(engine, to_cell(value)))));
  }

  [[nodiscard]] std::vector<WordGroup> documented_words() const override {
    std::vector<WordGroup> groups{{"built-in words", {}}, {"prelude", {}}};
    for (const Primitive& primitive : okami_.language.primitives.all) {
      if (!primitive.doc.name.empty()) groups.front().words.push_back(primitive.doc);
    }
    for (const std::string_view path : okami_.language.prelude) {
      for (const WordDoc& word : declared_words(find_embedded(path)->text, "\\")) groups.back().words.push_back(word);
    }
    if (const EmbeddedFile* file = find_embedded(okami_.language.debugging_words)) {
      groups.push_back({"words of --dev", declared_words(file->text, "\\"), true});
    }
    return groups;
  }

  [[nodiscard]] std::vector<std::string> visible_words(Task& /*task*/, Scope& /*scope*/) const override {
    return !okami_.has_engine() ? std::vector<std::string>{} : okami_.engine().dictionary.visible_names();
  }

  void trace(Tracer& tracer) override {
    Semantics::trace(tracer);
    tracer.mark(token_runner_);
  }

 private:
  Code* token_runner() {
    if (token_runner_ == nullptr) token_runner_ = make_token_runner(okami_.engine());
    return token_runner_;
  }

  Okami& okami_;
  Code* token_runner_ = nullptr;
};

}  // namespace

Okami::Okami(Runtime& owner, const DialectInfo& description, Language spoken, const Image* image)
    : Dialect(owner, description), language(std::move(spoken)), image_(image) {
  use(std::make_unique<OkamiSemantics>(*this));
  use(make_repl_support(*this));
  use(make_insight(*this));
}

Function* Okami::compile(const SourcePtr& source, Scope& scope) {
  Builder code = begin_program(scope);
  emit_emptying(code);
  return end_program(emit_visit(code, visit_to(source)));
}

Builder Okami::begin_program(Scope& scope) {
  Builder code("the top level");
  if (engine_ != nullptr) return code;
  engine_ = runtime.heap.make<Engine>(scope, language);
  if (engine_->dictionary.find(engine_->as_string("args"))) {
    engine_->arguments_address = lay_down_list(*engine_, runtime.options.command_line);
    engine_->environment_address = lay_down_list(*engine_, runtime.host.whole_environment());
  }
  if (image_ != nullptr) {
    image_->restore(*engine_);
  } else if (std::deque<SourcePtr> files = prelude(); !files.empty()) {
    emit_visit(code, runtime.heap.make<Visit>(*engine_, Input(std::move(files))));
  }
  emit_native(code, runtime, "end the prelude",
              [](Engine& engine) { engine.prelude_end = engine.load(Engine::dp_cell); });
  return code;
}

Function* Okami::end_program(Builder& code) { return make_function(runtime.heap, code, &engine_->scope); }

Visit* Okami::visit_to(const SourcePtr& source, Input::MoreLines more) {
  return runtime.heap.make<Visit>(*engine_, Input({source}, std::move(more)));
}

std::deque<SourcePtr> Okami::prelude() const {
  const Prelude wanted = language.prelude_is_optional ? runtime.options.prelude : Prelude::Standard;
  std::vector<std::string_view> paths = wanted == Prelude::None ? std::vector<std::string_view>{} : language.prelude;
  if (wanted == Prelude::WithDebugging) paths.push_back(language.debugging_words);
  std::deque<SourcePtr> files;
  for (const std::string_view path : paths) {
    const std::string name = std::string(library_prefix) + std::string(path.substr(path.find('/') + 1));
    files.push_back(Source::make(name, std::string(find_embedded(path)->text), ColumnUnit::Byte));
  }
  return files;
}

void Okami::emit_emptying(Builder& code) {
  emit_native(code, runtime, "empty the stacks", [](Task& task, Engine& engine) {
    task.stack.top = task.stack.floor;
    engine.aux_stack.clear();
    engine.return_top = engine.return_floor;
  });
}

Builder& Okami::emit_visit(Builder& code, Visit* visit) {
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

Engine& Engine::of(Task& task) { return static_cast<Okami&>(task.scope().dialect).engine(); }

std::unique_ptr<Dialect> make_okami(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Okami>(runtime, info, okami_language());
}

std::unique_ptr<Dialect> make_propulsion(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Okami>(runtime, info, propulsion_language());
}

}  // namespace lw::okami

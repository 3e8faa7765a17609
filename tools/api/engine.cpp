#include "lw/engine.hpp"

#include <deque>
#include <utility>

#include "core/on_exit.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/events/event_loop.hpp"
#include "runtime/host/native/native_host.hpp"
#include "runtime/interpreter.hpp"
#include "runtime/lookup/modules.hpp"
#include "tools/api/bridge.hpp"
#include "tools/api/dialect_list.hpp"

namespace lw::api {
namespace {

struct CapturingHost final : NativeHost {
  void write(Stream stream, std::string_view bytes) override {
    if (stream == Stream::Output) {
      captured += bytes;
    } else {
      NativeHost::write(stream, bytes);
    }
  }

  std::string captured;
};

class EmbedderSemantics final : public Semantics {
 public:
  using Semantics::Semantics;

  std::vector<Export> exports(Scope& scope) override {
    std::vector<Export> words;
    for (const Binding* binding : scope.defined())
      words.push_back({binding->name, binding->meaning.value.as<Function*>()});
    return words;
  }
};

/// Stands for the embedding program, as the author of the modules that hold its words.
class Embedder final : public Dialect {
 public:
  explicit Embedder(Runtime& owner) : Dialect(owner, description) { use(std::make_unique<EmbedderSemantics>(*this)); }

  Function* compile(const SourcePtr& /*source*/, Scope& /*scope*/) override {
    throw lw::Error{ErrorKind::Syntax, "C++ cannot be compiled here."};
  }

 private:
  static constexpr DialectInfo description{.name = "C++"};
};

}  // namespace

struct Engine::State {
  State(std::string_view dialect, std::vector<Language> languages, const std::vector<Language::File>& files)
      : dialects(std::move(languages), files), interpreter(runtime, dialect) {}

  template <class Action>
  Result perform(Action action) {
    if (is_running) throw Error{Error::Kind::Value, "The engine is running already."};
    is_running = true;
    const OnExit stopped([this] { is_running = false; });
    Result result;
    try {
      action();
    } catch (const lw::Error& error) {
      result.error = to_public(error);
    } catch (const Exit& exit) {
      result.exit_status = exit.status;
    }
    // What a failed run has left pending must not surprise the next one.
    runtime.events().clear();
    interpreter.recover_stack();
    result.output = std::exchange(host.captured, "");
    return result;
  }

  void run(std::string_view source, std::string_view name) {
    Dialect& dialect = interpreter.dialect();
    const SourcePtr text = decode_source(std::string(name), std::string(source), dialect.info.text_form);
    // Where a program is many files, each starts on an empty stack. An entry of the REPL keeps the stack.
    interpreter.run(dialect.info.takes_many_files ? dialect.repl().compile_entry(text, interpreter.scope())
                                                  : interpreter.compile(text));
  }

  void call(const Stack::Value& function, const std::vector<Stack::Value>& arguments) {
    const PendingCall made = stack_state.call_of(function, arguments);
    for (const Value& input : made.inputs) interpreter.task().push(input);
    interpreter.run(made.function);
  }

  void define(const Word& word) {
    if (as_form_dialect(interpreter.dialect()) == nullptr) return adopt(word);
    Scope& scope = interpreter.scope();
    scope.assign(scope.binding(runtime.symbol(word.name)), function_of(word, scope.dialect, *holder));
  }

  /// Each dialect keeps its words in its own way, but all can adopt those of a module.
  void adopt(const Word& word) {
    run("", word.name);  // A dialect may set itself up on its first run.
    auto* scope = runtime.heap.make<Scope>(runtime, embedder, "");
    scope->define(scope->binding(runtime.symbol(word.name)), function_of(word, embedder, *holder));
    Builder code("import");
    emit_adoption(code.emit(lw::Op::PushObject, runtime.heap.make<Module>(scope)), runtime);
    interpreter.run(make_function(runtime.heap, code, &interpreter.scope()));
  }

  DialectList dialects;
  std::deque<Word> words;  // The runtime refers to these, so they must not move.
  CapturingHost host;
  Runtime runtime{host, dialects.all()};
  Embedder embedder{runtime};
  Interpreter interpreter;
  Root<Holder> holder{runtime, runtime.heap.make<Holder>(runtime)};
  Stack::State stack_state{interpreter.task(), interpreter.dialect(), *holder};
  Stack stack{stack_state};
  bool is_running = false;
};

Engine::Engine(std::string_view dialect, std::vector<Language> languages, const std::vector<Language::File>& files) {
  try {
    state_ = std::make_unique<State>(dialect, std::move(languages), files);
  } catch (const lw::Error& error) {
    throw to_public(error);
  }
}

Engine::~Engine() = default;

Result Engine::run(std::string_view source, std::string_view name) {
  return state_->perform([&] { state_->run(source, name); });
}

Result Engine::call(const Stack::Value& function, const std::vector<Stack::Value>& arguments) {
  Task& task = state_->interpreter.task();
  const std::size_t depth = task.depth();
  Result result = state_->perform([&] { state_->call(function, arguments); });
  // The caller has not pushed the function and its arguments, so it would not expect to find them.
  if (result.error || result.exit_status) task.stack.top = task.stack.floor + std::min(depth, task.depth());
  return result;
}

void Engine::define(Word word) {
  const Result result = state_->perform([&] { state_->define(state_->words.emplace_back(std::move(word))); });
  if (result.error) throw Error(*result.error);
}

Stack& Engine::stack() { return state_->stack; }

}  // namespace lw::api

// What a new front end gets without writing it.
#include <catch2/catch.hpp>

#include "runtime/dialect/repl_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/document/page.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/lookup/selectable.hpp"
#include "runtime/lookup/selection.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

/// A program prints its own text.
struct Echo final : Dialect {
  using Dialect::Dialect;

  Function* compile(const SourcePtr& source, Scope& scope) override {
    Builder code{std::string(source->text())};
    emit_native(code.emit(Op::PushObject, runtime.string(source->text())), runtime, "echo",
                [](Task& task, String* text) { task.runtime.host.write(Stream::Output, text->view()); });
    return make_function(runtime.heap, code, &scope);
  }
};

std::unique_ptr<Dialect> make_echo(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Echo>(runtime, info);
}

constexpr DialectInfo only_echo[] = {{"echo", ".echo", "", "", make_echo, TextForm::Unicode, false, true, {"kbd"}}};

struct Badge final : Selectable {};

/// Gives one word to every Badge.
struct BadgeWords final : KindWords {
  BadgeWords(Runtime& owner, Function* body) : runtime(owner), word(body) {}

  void prepare_for(Value /*holder*/) override { look_up_late(runtime, *runtime.symbol("greet")); }
  [[nodiscard]] Function* find(Value holder, const Symbol& name) const override {
    return dynamic_cast<Badge*>(holder.get_if<Handle>()) != nullptr && name.view() == "greet" ? word : nullptr;
  }
  [[nodiscard]] std::vector<std::string> names(Value /*holder*/) const override { return {"greet"}; }
  void trace(Tracer& tracer) override { tracer.mark(word); }

  Runtime& runtime;
  Function* word;
};

struct DocumentCounter final : MemoryHost {
  Document* make_document(Heap& heap, const SourcePtr& page) override {
    ++documents;
    return MemoryHost::make_document(heap, page);
  }

  int documents = 0;
};

}  // namespace

TEST_CASE("A dialect that only compiles has modules, a REPL and answers for the tools") {
  MemoryHost host;
  host.files["a.echo"] = "module ";
  Runtime runtime(host, only_echo);
  Interpreter echo(runtime, "echo");
  Dialect& dialect = echo.dialect();

  echo.import("a.echo");
  echo.import("a.echo");
  echo.run(dialect.repl().compile_entry(Source::make("", "entry"), echo.scope()));
  CHECK(host.output == "module entry");
  CHECK(dialect.repl().prompt({3, 2, false}) == "echo:3:2> ");
  CHECK(dialect.insight().tokens(Source::make("", "one 2"), echo.scope()).at(1).kind == TokenKind::Number);

  dialect.semantics().add_global_word("hello", echo.compile(Source::make("", "hello")));
  CHECK(dialect.semantics().documented_words().at(0).words.at(0).name == "hello");
}

TEST_CASE("A dialect that only compiles runs in a page, in the order of its elements") {
  MemoryHost host;
  Runtime runtime(host, only_echo);
  Page(runtime, Source::make("page.html", "<kbd>a</kbd><p>b<kbd>c</kbd>")).run();
  CHECK(host.output == "ac");
}

TEST_CASE("Inspected code stays alive for as long as its list does") {
  MemoryHost host;
  Runtime runtime(host, only_echo);
  const Interpreter echo(runtime, "echo");
  const std::string text(100'000, 'x');
  const auto bytes_alive = [&] {
    runtime.collect();
    return runtime.heap.used_bytes();
  };
  {
    Roots<Procedure> procedures(runtime);
    procedures.append(echo.inspect(Source::make("", text)));
    CHECK(bytes_alive() > text.size());
  }
  CHECK(bytes_alive() < text.size());
}

TEST_CASE("Any selectable handle has the words of its kind, which its own words hide") {
  MemoryHost host;
  Runtime runtime(host, only_echo);
  Interpreter echo(runtime, "echo");
  runtime.selections().offer(*runtime.heap.make<BadgeWords>(runtime, echo.compile(Source::make("", "kind "))));

  Builder code("greetings");
  const auto greet = [](Task& task) { call_selected_words(task, *task.runtime.symbol("greet")); };
  emit_native(code, runtime, "select", [](Task& task) { select(task, Value::of(task.heap().make<Badge>())); });
  emit_native(code, runtime, "greet", greet);
  emit_native(code.emit(Op::PushObject, echo.compile(Source::make("", "own"))), runtime, "define",
              [](Task& task, Function* body) { define_own_word(task, *task.runtime.symbol("greet"), body); });
  emit_native(code, runtime, "greet", greet);
  echo.run(make_function(runtime.heap, code, &echo.scope()));
  CHECK(host.output == "kind own");
}

TEST_CASE("A PJS program makes no document until it needs more of the body than its variables") {
  DocumentCounter host;
  Runtime runtime(host, built_in_dialects());
  Interpreter pjs(runtime, "pjs");
  pjs.run(Source::make("", "1 .=n .n log"));
  CHECK(host.documents == 0);
  pjs.run(Source::make("", "its sel .n log"));
  CHECK(host.documents == 1);
  CHECK(host.output == "1\n1\n");
}

}  // namespace lw::test

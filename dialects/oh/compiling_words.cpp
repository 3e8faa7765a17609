// Normal words that use the compiler or the environments while the program runs.
#include "dialects/oh/compiler.hpp"
#include "dialects/room_to_compile.hpp"
#include "runtime/task/backtrace.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::oh {
namespace {

enum class Use { RunNow, Keep };

/// A function that is kept must hold on to the instance in which it was compiled.
void deliver(Compiler& compiler, const Fragment& code, Use use) {
  const bool needs_closure = use == Use::Keep && compiler.outer == nullptr && compiler.environment().captures;
  if (!needs_closure) {
    Function* function = compiler.function_from(code, "compiled code");
    return use == Use::Keep ? compiler.task.push(function) : compiler.task.call(function);
  }
  Fragment maker = compiler.new_fragment({});
  compiler.push_function(maker, code, "compiled code");
  compiler.task.call(compiler.function_from(maker, "compile"));
}

/// For code that was written nowhere. What runs now has its caller's place, but what is kept may be called by a timer.
Span place_of_computed_code(const Task& task, Use use) { return use == Use::Keep ? current_span(task) : Span{}; }

/// A word that reads takes what follows in the source being compiled, if there is one.
void compile_lone_token(Task& task, const String& text, Use use) {
  Compiler compiler(task, Oh::of(task).reader());
  Fragment fragment = compiler.new_fragment(place_of_computed_code(task, use));
  if (compiler.compile_token({std::string(text.view()), fragment.span}, fragment))
    return deliver(compiler, fragment, use);
  if (use == Use::Keep) task.push(Undefined{});
}

void compile_value(Task& task, Value code, Use use) {
  if (code.is<Function*>()) return use == Use::Keep ? task.push(code) : task.call(code.as<Function*>());
  if (code.is<String*>()) return compile_lone_token(task, *code.as<String*>(), use);
  Heap& heap = task.heap();
  Array& list = code.is<Array*>() ? *code.as<Array*>() : *Array::make(heap, {});
  ListReader items(heap, list, Oh::of(task).item_places->of(heap, list, place_of_computed_code(task, use)));
  Compiler compiler(task, items);
  compiler.pin(code.heap_object());
  deliver(compiler, code.is<Array*>() ? compiler.compile_rest() : compiler.new_fragment({}).push(code), use);
}

void compile_text(Task& task, Value text, Use use) {
  if (!text.is<String*>() && js::quoted_text(text) == nullptr) task.wrong_type(Type::String, text);
  TextReader reader(Source::make("", js::to_text(task.heap(), text)));
  Compiler compiler(task, reader);
  deliver(compiler, compiler.compile_rest(), use);
}

constexpr auto evaluate = [](Task& task, Value code) { compile_value(task, code, Use::RunNow); };

/// Finished items wait on the kept stack, where the next comma cannot take them.
void compile_template(Compiler& compiler, Array& list, Fragment& code) {
  const Nested nested(compiler.oh, {});
  // A list that shares its parts can need exponentially much code.
  check_room_to_compile(compiler.task.heap(), code.size());
  for (const Value& item : list.elements.items(compiler.task.heap())) {
    const std::string_view text = item.is<String*>() ? item.as<String*>()->view() : "";
    if (item.is<Array*>()) {
      compile_template(compiler, *item.as<Array*>(), code);
    } else if (!text.starts_with(',')) {
      code.push(item);
    } else if (text != ",") {
      code.push(compiler.task.runtime.string(text.substr(1))).call(compiler.oh.native_word(evaluate));
    }
    code.emit(Op::Keep);
  }
  code.emit({Op::BuildArray, {}, static_cast<std::int32_t>(list.size())});
  code.call(compiler.oh.native_word(
      [](Heap& heap, Array* built) { return heap.make<Array>(built->elements, Mutability::Mutable); }));
}

void interpolate(Task& task, Array& list) {
  EmptyReader nothing;
  Compiler compiler(task, nothing);
  Fragment code = compiler.new_fragment({});
  compile_template(compiler, list, code);
  code.detach_calls();
  deliver(compiler, code, Use::RunNow);
}

void define_value(Task& task, Value value, Symbol& name) {
  Oh& oh = Oh::of(task);
  oh.last_defined = value.is<Function*>() ? task.heap().make<Entry>(Entry::Kind::Normal, value.as<Function*>())
                                          : make_binding(task.heap(), &name, value);
  oh.environment(task).define(task.heap(), name, oh.last_defined);
}

Symbol& to_symbol(Task& task, Value name) { return *task.runtime.symbol(js::to_text(task.heap(), name)); }

void add_reading_words(Vocabulary& words) {
  words.add({"read-word",
             "( -- string )",
             "Added by lw. The next token of the source being compiled, or undefined.",
             {": say read-word log ; immediate 0 say hello", "hello"}},
            [](Task& task, Oh& oh) -> Value {
              const std::optional<Token> token = oh.reader().read_token(true);
              if (!token) return Undefined{};
              return token->item && !token->item->is_number() ? *token->item : task.runtime.string(token->text);
            });
  words.add({"read-char",
             "( -- string )",
             "Added by lw. The next character of that source, or undefined.",
             {": say read-char log ; immediate 0 say é", "é"}},
            [](Task& task, Oh& oh) {
              const std::string_view character = oh.reader().read_character();
              return character.empty() ? Value(Undefined{}) : task.runtime.string(character);
            });
  words.add({"compile-until",
             "( delimiter -- f )",
             "Added by lw. Compile that source up to a token.",
             {": now '. compile-until eval ; immediate 0 now 1 2 + log .", "3"}},
            [](Task& task, Oh& oh, Value delimiter) {
              Compiler compiler(task, oh.reader());
              const Fragment opener = compiler.new_fragment(current_span(task));
              deliver(compiler, compiler.compile_until({js::to_text(task.heap(), delimiter)}, opener), Use::Keep);
            });
}

}  // namespace

void add_compiling_words(Vocabulary& words) {
  words
      .add({"eval",
            "( code -- ... )",
            "Run a function, a list as code, or a string as one token.",
            {"(1 2 +) eval log", "3"}},
           evaluate)
      .specialiser = [](const WordUse& /*use*/) {
    return Specialised{0, {{{{Op::Peek}, {Op::IsType, bit_of(Type::Function)}}, {{Op::Call}}}}};
  };
  words.add({"compile", "( code -- f )", "As eval, but give the function.", {"(2 *) compile bind f 4 f eval log", "8"}},
            [](Task& task, Value code) { compile_value(task, code, Use::Keep); });
  words.add({"eval-string", "( string -- ... )", "Compile source text, and run it.", {"`1 2 +` eval-string log", "3"}},
            [](Task& task, Value text) { compile_text(task, text, Use::RunNow); });
  words.add({"compile-string", "( string -- f )", "Compile source text.", {"`1 2 +` compile-string eval log", "3"}},
            [](Task& task, Value text) { compile_text(task, text, Use::Keep); });
  words.add({"@",
             "( x... list -- list )",
             "Copy a list deeply. A `,` takes a value, and `,token` runs the token first.",
             {"1 (a , ,2) @ log", "[ 'a', 1, 2 ]"}},
            [](Task& task, Array* list) { interpolate(task, *list); });
  words.add({"find",
             "( name -- f )",
             "Give a word of the current environment, or undefined.",
             {"3 'dup find eval * log", "9"}},
            [](Task& task, Oh& oh, Value name) {
              Entry* entry = oh.environment(task).find(to_symbol(task, name));
              if (entry != nullptr && entry->layout != nullptr)
                return compile_lone_token(task, *to_symbol(task, name).name(), Use::Keep);
              task.push(entry == nullptr ? Value(Undefined{}) : oh.function_of(*entry, task.scope()));
            });
  words.add({"define",
             "( x name -- )",
             "Added by lw. Define a function as a word, or another value as a binding.",
             {"{ 2 * } 'twice define 4 twice: log", "8"}},
            [](Task& task, Value value, Value name) { define_value(task, value, to_symbol(task, name)); });
  add_reading_words(words);
}

}  // namespace lw::oh

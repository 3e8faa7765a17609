// Code as a value: quotes, symbols, words and the dictionaries.
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

/// The pattern for a family of closures. They share its code, and print as its `form`, in which
/// each "_" stands for a captured value.
Function* make_pattern(Runtime& runtime, Builder& body, std::initializer_list<std::string_view> form) {
  std::vector<Value> items;
  for (const std::string_view item : form)
    items.push_back(item == "_" ? Value(Undefined{}) : Value(runtime.symbol(item)));
  Function* pattern = make_function(runtime.heap, body);
  pattern->code->written_form = Array::make(runtime.heap, items);
  return pattern;
}

void push_pattern(Builder& code, Runtime& runtime, Builder& body, std::initializer_list<std::string_view> form) {
  code.emit(Op::PushObject, make_pattern(runtime, body, form));
}

Function* close_over(Heap& heap, const Function* pattern, std::initializer_list<Value> captured) {
  return Function::make_closure(heap, pattern->code, captured);
}

void emit_compose(Builder& code, Runtime& runtime) {
  push_pattern(code, runtime, Builder("a quote").emit(Op::Keep).emit(Op::Call).emit(Op::Restore).emit(Op::Call),
               {"_", "call", "_", "call"});
  emit_native(code, runtime, "compose", [](Heap& heap, Function* first, Function* second, Function* pattern) {
    return close_over(heap, pattern, {first, second});
  });
}

void emit_curry(Builder& code, Runtime& runtime) {
  code.emit_with(Op::Check, static_cast<int>(Type::Function));
  code.emit_with(Op::MakeClosure, 2, make_pattern(runtime, Builder("a quote").emit(Op::Call), {"_", "_", "call"}));
}

void emit_negate(Builder& code, Runtime& runtime) {
  push_pattern(code, runtime, Builder("a quote").emit(Op::Call).emit(Op::Send, runtime.symbol("not")),
               {"_", "call", "not"});
  emit_native(code, runtime, "negate", [](Task& task, Function* quote, Function* pattern) {
    pattern->code->built_into = &task.scope().dialect;  // Its `not` is Plorth's, whoever calls it.
    return close_over(task.heap(), pattern, {quote});
  });
}

void emit_locals(Builder& code, Runtime& runtime) {
  Builder just_push("a constant");
  push_pattern(code, runtime, just_push, {"_"});
  emit_native(code, runtime, "locals", [](Task& task, Function* pattern) {
    auto* snapshot = task.heap().make<Object>();
    for (const Binding* binding : task.scope().defined()) {
      const Meaning& meaning = binding->meaning;
      const bool is_constant = meaning.kind == Meaning::Kind::Constant;
      snapshot->set(task.runtime, binding->name->name(),
                    is_constant ? close_over(task.heap(), pattern, {meaning.value}) : meaning.value);
    }
    return snapshot;
  });
}

Object* global_words(Task& task) {
  const auto& globals = task.scope().dialect.semantics().global_words();
  std::vector<std::pair<Symbol*, Function*>> sorted(globals.begin(), globals.end());
  std::sort(sorted.begin(), sorted.end(),
            [](const auto& a, const auto& b) { return a.first->view() < b.first->view(); });
  auto* snapshot = task.heap().make<Object>();
  for (const auto& [name, function] : sorted) snapshot->set(task.runtime, name->name(), function);
  return snapshot;
}

}  // namespace

void add_quote_words(Vocabulary& words) {
  words.add({"call", "( quote -- )", "Run the quote.", {"2 ( 3 * ) call println", "6"}}, Op::Call);
  words.add_ir({"compose",
                "( quote quote -- quote )",
                "Make a quote that calls one and then the other.",
                {"3 ( 1 + ) ( 2 * ) compose call println", "8"}},
               emit_compose);
  words.add_ir({"curry",
                "( x quote -- quote )",
                "Make a quote that pushes x and calls the given one.",
                {"5 ( - ) curry >source println", "(5 (-) call)"}},
               emit_curry);
  words.add_ir({"negate",
                "( quote -- quote )",
                "Make a quote that gives the opposite flag.",
                {"1 ( 0 > ) negate call println", "false"}},
               emit_negate);
  words.add_ir({"dip",
                "( x quote -- x )",
                "Call the quote with x out of the way.",
                {"1 2 ( 10 + ) dip 2array println", "11, 2"}},
               [](Builder& code, Runtime&) {
                 code.keep(Type::Function).keep(OnError::PutBack).emit_with(Op::CallKept, 1);
                 code.emit(Op::Restore).emit_with(Op::Forget, 1);
               });
  words.add_ir({"2dip",
                "( x y quote -- x y )",
                "Call the quote with x and y out of the way.",
                {"1 2 3 ( 10 + ) 2dip 3 narray println", "11, 2, 3"}},
               [](Builder& code, Runtime&) {
                 // The swaps are for an underflow, which must lose y rather than put it back.
                 code.keep(Type::Function).emit(Op::Swap).emit(Op::Swap).keep(OnError::PutBack).keep(OnError::PutBack);
                 code.emit_with(Op::CallKept, 2).emit(Op::Restore).emit(Op::Restore).emit_with(Op::Forget, 1);
               });
  words.add({">word",
             "( symbol quote -- word )",
             "Pair a name with a quote, without defining it.",
             {"'one' >symbol ( 1 ) >word println", ": one 1 ;"}},
            [](Heap& heap, Symbol* name, Function* body) { return heap.make<Definition>(name, body); });
}

void add_symbol_words(Vocabulary& words) {
  words.add({"call", "( ... symbol -- ... )", "Look the symbol up and run it.", {"1 2 '+' >symbol call println", "3"}},
            Op::SendSymbol);
  words.add({"position",
             "( symbol -- symbol null )",
             "Give null: a symbol made at run time has no place.",
             {"'a' >symbol position null? println", "true"}},
            [](Symbol* symbol) {
              return std::tuple{symbol, Null{}};
            });
}

void add_word_words(Vocabulary& words) {
  words.add({"symbol",
             "( word -- word symbol )",
             "Give the word's name.",
             {"'one' >symbol ( 1 ) >word symbol println", "one"}},
            [](Definition* word) {
              return std::tuple{word, word->name};
            });
  words.add({"quote",
             "( word -- word quote )",
             "Give the word's body.",
             {"'one' >symbol ( 1 ) >word quote >source println", "(1)"}},
            [](Definition* word) {
              return std::tuple{word, word->body};
            });
  words.add({"call", "( word -- )", "Run the word's body.", {"'one' >symbol ( 1 ) >word call println", "1"}},
            [](Task& task, Definition* word) { task.call(word->body); });
  words.add({"define",
             "( word -- )",
             "Put the word into the local dictionary.",
             {"'one' >symbol ( 1 ) >word define one println", "1"}},
            Op::Define);
}

void add_dictionary_words(Vocabulary& words) {
  words.add({"const",
             "( x name -- )",
             "Define a word that pushes x. Defining it again makes it a variable.",
             {"3 'size' const size size * println", "9"}},
            Op::Assign);
  words.add({"globals", "( -- object )", "Give the built-in words by name.", {"'dup' globals has? println", "true"}},
            [](Task& task) { return global_words(task); });
  words.add_ir({"locals",
                "( -- object )",
                "Give the words of the local dictionary by name.",
                {": one 1 ; locals >source println", R"x({"one": (1)})x"}},
               emit_locals);
}

}  // namespace lw::plorth

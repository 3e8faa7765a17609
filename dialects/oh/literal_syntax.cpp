// Strings and lists.
#include "dialects/oh/compiler.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::oh {
namespace {

Specialised specialise_copy(const WordUse& use) {
  Heap& heap = use.scope.runtime.heap;
  auto* original = use.constant().get_if<Array>();
  if (original == nullptr || original->size() > WordUse::max_count) return {};
  std::vector<Instruction> code;
  for (const Value& item : original->elements.items(heap)) code.push_back(push_instruction(item));
  code.push_back(array_instruction(heap, static_cast<int>(original->size()), Mutability::Mutable));
  return replaced_by(1, std::move(code));
}

void push_fresh_copy(Compiler& compiler, Fragment& fragment, Array* list) {
  Function* copy = compiler.oh.native_word(
      [](Heap& heap, Array* original) { return js::make_array(heap, original->elements.items(heap)); });
  copy->code->specialiser = specialise_copy;
  fragment.push(list).call(copy);
}

template <char Mark>
void compile_string(Compiler& compiler, Fragment& fragment) {
  fragment.push(compiler.read_string({std::string(1, Mark), fragment.span}));
}

void compile_words(Compiler& compiler, Fragment& fragment) {
  std::vector<Value> names;
  for (const std::string& name : compiler.environment().visible_names())
    names.emplace_back(compiler.task.runtime.string(name));
  push_fresh_copy(compiler, fragment, js::make_array(compiler.task.heap(), names));
}

}  // namespace

void add_literal_syntax(SyntaxWords& syntax) {
  const auto add = [&](const WordDoc& doc, void (*compile)(Compiler&, Fragment&)) {
    syntax.push_back({doc, Entry::Kind::Immediate1, compile});
  };
  add({"\"", "( -- string )", "A string, up to the next such mark.", {R"("two words" log)", "two words"}},
      compile_string<'"'>);
  add({"`",
       "( -- string )",
       "The same. In a list it is a plain string, not quoted text.",
       {"(`a b`) log", "[ 'a b' ]"}},
      compile_string<'`'>);
  add({"(",
       "( -- list )",
       "A list of the tokens up to `)`, none of which runs.",
       {"(1 a nil (b)) log", "[ 1, 'a', null, [ 'b' ] ]"}},
      [](Compiler& compiler, Fragment& fragment) {
        push_fresh_copy(compiler, fragment, compiler.read_list({"(", fragment.span}));
      });
  add({"words", "( -- list )", "The sorted names that are visible here.", {"words (dup) --includes log", "true"}},
      compile_words);
}

}  // namespace lw::oh

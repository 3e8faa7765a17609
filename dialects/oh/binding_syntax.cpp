// Bindings, and the mutators that change them and properties.
#include "dialects/oh/compiler.hpp"
#include "stdlib/js_values/property_instructions.hpp"
#include "stdlib/oh/dom/members.hpp"

namespace lw::oh {
namespace {

enum class Mutation { Get, Set, Increment, Decrement, IncrementByOne, DecrementByOne };

std::vector<Entry*> declare_names(Compiler& compiler, const Fragment& opener) {
  Heap& heap = compiler.task.heap();
  std::vector<Entry*> entries;
  for (Symbol* name : compiler.read_names(opener)) {
    LocalsLayout* owner = compiler.environment().owner;
    Entry* entry =
        owner == nullptr ? make_binding(heap, name, UnifiedNumber{0}) : heap.make<Entry>(Entry::Kind::Normal, nullptr);
    if (owner != nullptr) {
      entry->layout = owner;
      entry->index = static_cast<std::int32_t>(owner->size++);
    }
    compiler.environment().define(heap, *name, entries.emplace_back(entry));
  }
  return entries;
}

void compile_bind(Compiler& compiler, Fragment& fragment) {
  const std::vector<Entry*> entries = declare_names(compiler, fragment);
  std::for_each(entries.rbegin(), entries.rend(), [&](const Entry* entry) { fragment.store(*entry); });
}

constexpr bool takes_operand(Mutation mutation) {
  return mutation == Mutation::Increment || mutation == Mutation::Decrement;
}

/// ( [operand] old -- new )
void emit_update(Compiler& compiler, Fragment& fragment, Mutation mutation) {
  if (takes_operand(mutation)) {
    fragment.emit(Op::Swap);
  } else {
    // Subtracting converts to a number, where adding might join texts.
    fragment.push(UnifiedNumber{mutation == Mutation::IncrementByOne ? -1.0 : 1.0});
  }
  fragment.call(compiler.oh.built_in_word(mutation == Mutation::Increment ? "+" : "-"));
}

void mutate_property(Compiler& compiler, Fragment& fragment, const Path& path, Mutation mutation) {
  Runtime& runtime = compiler.task.runtime;
  const std::string& key = path.keys.back();
  compile_holder(compiler, path, fragment);
  if (mutation == Mutation::Get) return js::emit_read<read_property>(fragment, runtime, key);
  if (mutation != Mutation::Set) {
    js::emit_read<read_property>(fragment.emit(takes_operand(mutation) ? Op::Tuck : Op::Dup), runtime, key);
    emit_update(compiler, fragment, mutation);
    fragment.emit(Op::Swap);
  }
  fragment.emit(Op::SetProperty, js::cache_for_writing<write_property>(runtime, key));
}

template <class Load, class Store>
void mutate(Compiler& compiler, Fragment& fragment, Mutation mutation, Load load, Store store) {
  if (mutation != Mutation::Set) load();
  if (mutation == Mutation::Get) return;
  if (mutation != Mutation::Set) emit_update(compiler, fragment, mutation);
  store();
}

void mutate_delayed(Compiler& compiler, Fragment& fragment, Symbol* name, Mutation mutation) {
  Function* load = compiler.oh.native_word(
      [](Task& task, Symbol* target) { return cell_of(task, find_word(task, *target), *target); });
  Function* store = compiler.oh.native_word(
      [](Task& task, Value value, Symbol* target) { cell_of(task, find_word(task, *target), *target) = value; });
  mutate(
      compiler, fragment, mutation, [&] { fragment.push(name).call(load); }, [&] { fragment.push(name).call(store); });
}

template <Mutation Kind>
void compile_mutator(Compiler& compiler, Fragment& fragment) {
  const Token target = compiler.expect_token("its target", fragment);
  const std::string_view text = target.text;
  if (compiler.environment().find(*compiler.symbol(text)) == nullptr) {
    if (text.size() > 1 && text.ends_with(':'))
      return mutate_delayed(compiler, fragment, compiler.symbol(text.substr(0, text.size() - 1)), Kind);
    if (const std::optional<Path> path = parse_path(text)) return mutate_property(compiler, fragment, *path, Kind);
  }
  const Entry& entry = find_word(compiler.task, *compiler.symbol(text), target.span);
  if (!entry.is_binding()) throw Error{ErrorKind::Type, target.span, fmt::format("`{}' is not a binding.", text)};
  mutate(
      compiler, fragment, Kind, [&] { fragment.load(entry); }, [&] { fragment.store(entry); });
}

}  // namespace

void add_binding_syntax(SyntaxWords& syntax) {
  syntax.push_back({{"declare", "( -- )", "`declare NAMES` makes bindings that hold 0.", {"declare (a b) a log", "0"}},
                    Entry::Kind::Immediate0,
                    [](Compiler& compiler, Fragment& fragment) { declare_names(compiler, fragment); }});
  const auto add = [&](const WordDoc& doc, void (*compile)(Compiler&, Fragment&)) {
    syntax.push_back({doc, Entry::Kind::Immediate1, compile});
  };
  add({"bind",
       "( x... -- )",
       "`bind NAMES` makes bindings and fills them. The last name gets the top.",
       {"1 2 bind (a b) a b - log", "-1"}},
      compile_bind);
  add({"get", "( object? -- x )", "`get TARGET` reads a binding, `name:` or a path.", {"(a 1) object get .a log", "1"}},
      compile_mutator<Mutation::Get>);
  add({"set", "( x object? -- )", "`set TARGET` stores x.", {"declare n 5 set n n log", "5"}},
      compile_mutator<Mutation::Set>);
  add({"increment",
       "( x -- )",
       "`increment TARGET` adds x, or joins it to text.",
       {"1 bind n 5 increment n n log", "6"}},
      compile_mutator<Mutation::Increment>);
  add({"decrement", "( x -- )", "`decrement TARGET` subtracts x.", {"1 bind n 5 decrement n n log", "-4"}},
      compile_mutator<Mutation::Decrement>);
  add({"increment-by-one",
       "( -- )",
       "`increment-by-one TARGET` counts up.",
       {"'4 bind n increment-by-one n n log", "5"}},
      compile_mutator<Mutation::IncrementByOne>);
  add({"decrement-by-one",
       "( -- )",
       "`decrement-by-one TARGET` counts down.",
       {"4 :n decrement-by-one n: n: log", "3"}},
      compile_mutator<Mutation::DecrementByOne>);
}

}  // namespace lw::oh

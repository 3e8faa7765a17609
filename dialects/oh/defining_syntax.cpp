// Definitions and modules.
#include "dialects/oh/compiler.hpp"
#include "runtime/lookup/modules.hpp"

namespace lw::oh {
namespace {

using Kind = Entry::Kind;

enum class Calls { ShareEnvironment, GetEnvironment };

Entry* define(Compiler& compiler, Symbol& name, Function* function, Kind kind = Kind::Normal) {
  auto* entry = compiler.pin(compiler.task.heap().make<Entry>(kind, function));
  compiler.environment().define(compiler.task.heap(), name, entry);
  return entry;
}

template <Calls Mode>
void define_word(Compiler& compiler, Fragment& fragment) {
  Symbol* name = compiler.read_name(fragment);
  Environment& scope = compiler.enter_scope();
  Fragment body = compiler.compile_until({Mode == Calls::GetEnvironment ? "end" : ";"}, fragment);
  compiler.leave_scope();
  if (Mode == Calls::GetEnvironment) body = compiler.in_new_environment(body, scope);
  compiler.oh.last_defined = define(compiler, *name, compiler.function_from(body, std::string(name->view())));
}

template <Calls Mode>
void define_recursive_word(Compiler& compiler, Fragment& fragment) {
  Symbol* name = compiler.read_name(fragment);
  Function* too_early = compiler.oh.native_word([](Task& /*task*/) {
    throw Error{ErrorKind::Reference, "This word cannot run before its definition has ended."};
  });
  auto* function = compiler.pin(compiler.task.heap().make<Function>(too_early->code));

  // The name gets an environment of its own, so that the body's scope holds only the body's names.
  compiler.enter_scope();
  Entry* entry = define(compiler, *name, function);
  Environment& scope = compiler.enter_scope();
  scope.layout = scope.owner = compiler.task.heap().make<LocalsLayout>(name, scope.layout);
  scope.captures = scope.captures || Mode == Calls::GetEnvironment;
  const std::size_t functions_before = compiler.oh.functions_made;
  Fragment body = compiler.compile_until({Mode == Calls::GetEnvironment ? "end" : ";"}, fragment);
  compiler.leave_scope();
  compiler.leave_scope();

  scope.is_instance = Mode == Calls::GetEnvironment;
  if (scope.is_instance) body = compiler.in_new_environment(body, scope);
  // Only another function, or an environment at run time, could reach the locals.
  if (scope.layout->size > 0)
    body = body.with_locals(*scope.layout, scope.captures || compiler.oh.functions_made != functions_before);
  function->code = body.finish(std::string(name->view()), compiler.scope);
  compiler.environment().define(compiler.task.heap(), *name, entry);
  compiler.oh.last_defined = entry;
}

void mark_immediate(Compiler& compiler, Fragment& fragment) {
  const Token kind = compiler.expect_token("0 or 1", fragment);
  if (kind.text != "0" && kind.text != "1")
    throw Error{ErrorKind::Syntax, kind.span, "immediate must be followed by 0 or 1."};
  Entry* entry = compiler.oh.last_defined;
  if (entry == nullptr || entry->is_binding())
    throw Error{ErrorKind::Syntax, "immediate must follow the definition of a word."};
  entry->kind = kind.text == "0" ? Kind::Immediate0 : Kind::Immediate1;
}

void define_module(Compiler& compiler, Fragment& fragment) {
  Symbol* name = compiler.read_name(fragment);
  Environment& scope = compiler.enter_scope();
  compiler.compile_until({"end"}, fragment);
  compiler.leave_scope();
  const Value module = Value::of(compiler.task.heap().make<ModuleValue>(&scope));
  define(compiler, *name, compiler.function_from(compiler.new_fragment({}).push(module), std::string(name->view())),
         Kind::Immediate0);
}

void load_file(Compiler& compiler, Fragment& fragment) {
  const Token first = compiler.expect_token("a path", fragment);
  Fragment load = compiler.new_fragment(fragment.span);
  load.push(first.is_string() ? compiler.read_string(first) : compiler.symbol(first.text)->name());
  load.call(
      compiler.oh.native_word([](Task& task, String* path) { task.runtime.modules().load_file(task, path->view()); }));
  load.call(compiler.oh.native_word([](Task& task, Handle* file) {
    return Value::of(task.heap().make<ModuleValue>(words_of(Oh::of(task), *static_cast<Module*>(file))));
  }));
  Task& task = compiler.task;
  const std::size_t depth = task.stack.size();
  const auto has_loaded = [&] {
    return task.stack.size() == depth + 1 && dynamic_cast<ModuleValue*>(task.top().get_if<Handle>()) != nullptr;
  };
  task.run(compiler.function_from(load, "the compile step"), compiler.scope);
  task.runtime.events().run(task, has_loaded);  // The file may wait, and compiling cannot go on without it.
  if (!has_loaded()) throw Error{ErrorKind::Import, "This file waits for something that never comes."};
}

const Environment& pop_module(Task& task) {
  const Value value = task.pop();
  const auto* module = dynamic_cast<ModuleValue*>(value.get_if<Handle>());
  if (module == nullptr)
    throw Error{ErrorKind::Type,
                fmt::format("Expected a module to import from, got {} instead.", name_of(value.type()))};
  return *module->words;
}

void import_names(Compiler& compiler, Fragment& fragment) {
  const std::vector<Symbol*> names = compiler.read_names(fragment);
  const Environment& module = pop_module(compiler.task);
  for (Symbol* name : names) {
    if (Entry* entry = module.own(*name)) compiler.environment().define(compiler.task.heap(), *name, entry);
  }
}

void import_all(Compiler& compiler, Fragment& /*fragment*/) {
  pop_module(compiler.task).for_each_own([&](const String& name, Entry& entry) {
    compiler.environment().define(compiler.task.heap(), *compiler.symbol(name.view()), &entry);
  });
}

}  // namespace

void add_defining_syntax(SyntaxWords& syntax) {
  const auto add = [&](const WordDoc& doc, void (*compile)(Compiler&, Fragment&)) {
    syntax.push_back({doc, Kind::Immediate0, compile});
  };
  add({":",
       "( -- )",
       "`: NAME ... ;` defines a word. Its body sees only an older NAME.",
       {": double 2 * ; 4 double log", "8"}},
      define_word<Calls::ShareEnvironment>);
  add({"defun",
       "( -- )",
       "`defun NAME ... end` defines a word that has a new environment for each call.",
       {"defun square :n n: n: * end 3 square log", "9"}},
      define_word<Calls::GetEnvironment>);
  add({"recursive",
       "( -- )",
       "Added by lw. As `:`, but the body sees NAME, and each call has its own bindings.",
       {"recursive sum bind n if n then n 1 - sum n + else 0 end ; 4 sum log", "10"}},
      define_recursive_word<Calls::ShareEnvironment>);
  add({"component",
       "( -- )",
       "Added by lw. As `recursive`, up to `end`, and each call's functions keep its environment.",
       {"component box :v { v: } end 1 box 2 box drop eval log", "1"}},
      define_recursive_word<Calls::GetEnvironment>);
  add({"immediate",
       "( -- )",
       "Added by lw. `immediate 0` or `immediate 1` makes the last word run as it is compiled.",
       {": note 'early log ; immediate 0 { note } drop", "early"}},
      mark_immediate);
  add({"module",
       "( -- )",
       "`module NAME ... end` keeps the body's words under NAME, and never runs it.",
       {"module m : one 1 ; end m import one one log", "1"}},
      define_module);
  add({"load",
       "( -- module )",
       "Added by lw. `load PATH` runs a file of any dialect once, as it is compiled.",
       {"promise `load ./absent.ok` eval-string end { 'missing log } 1 list ~~catch", "missing"}},
      load_file);
  add({"import",
       "( module -- )",
       "`import NAMES` takes these words from a module.",
       {"module m : a 1 ; : b 2 ; end m import (a b) a b + log", "3"}},
      import_names);
  add({"import-all",
       "( module -- )",
       "Take all of a module's words.",
       {"module m : a 1 ; end m import-all a log", "1"}},
      import_all);
}

}  // namespace lw::oh

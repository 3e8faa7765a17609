// Branches, loops, blocks and functions, and the modes of the compiler.
#include "dialects/oh/compiler.hpp"

namespace lw::oh {
namespace {

using Kind = Entry::Kind;

void compile_if(Compiler& compiler, Fragment& fragment) {
  Fragment whole = compiler.new_fragment(fragment.span);
  const Label otherwise = whole.label();
  const Label done = whole.label();
  whole.append(compiler.compile_until({"then"}, fragment)).emit(Op::JumpUnless, js::truth_rule, otherwise);
  whole.append(compiler.compile_until({"end", "else"}, fragment));
  if (compiler.last_delimiter.is("else")) {
    whole.emit(Op::Jump, done).place(otherwise).append(compiler.compile_until({"end", "else"}, fragment)).place(done);
    if (compiler.last_delimiter.is("else"))
      throw Error{ErrorKind::Syntax, compiler.last_delimiter.span, "This if has had its else already."};
  } else {
    whole.place(otherwise);
  }
  compiler.add_compound(fragment, whole, "an if");
}

void compile_while(Compiler& compiler, Fragment& fragment) {
  Fragment whole = compiler.new_fragment(fragment.span);
  const Label start = whole.label();
  const Label done = whole.label();
  whole.place(start).append(compiler.compile_until({"do"}, fragment)).emit(Op::JumpUnless, js::truth_rule, done);
  whole.append(compiler.compile_until({"end"}, fragment)).emit(Op::Loop, start).place(done);
  compiler.add_compound(fragment, whole, "a while");
}

std::vector<String*> read_case_keys(Compiler& compiler, const Token& token) {
  if (token.is_string()) return {compiler.read_string(token)};
  if (!token.is_list()) return {compiler.symbol(token.text)->name()};
  std::vector<String*> keys;
  for (const Value& key : compiler.read_list(token)->elements.items(compiler.task.heap()))
    keys.push_back(compiler.pin(js::to_string(compiler.task.runtime, key)));
  return keys;
}

Function* read_case_code(Compiler& compiler, const Fragment& opener) {
  const Token token = compiler.expect_token("`end'", opener);
  if (token.is("end")) throw Error{ErrorKind::Syntax, token.span, "The last key of this case has no code."};
  if (!token.is_list()) {
    Fragment lone = compiler.new_fragment(token.span);
    compiler.compile_token(token, lone);
    return compiler.function_from(lone, "a case");
  }
  Array& list = *compiler.read_list(token);
  Heap& heap = compiler.task.heap();
  const std::span<const Span> written = compiler.places_of(list);
  ListReader items(heap, list,
                   written.empty() ? compiler.oh.item_places->of(heap, list, {})
                                   : std::vector<Place>(written.begin(), written.end()));
  Function* function = nullptr;
  {
    Compiler inner(compiler.task, items);
    function = inner.function_from(inner.compile_rest(), "a case");
  }
  return compiler.pin(function);
}

void compile_case(Compiler& compiler, Fragment& fragment) {
  const Nested nested(compiler.oh, fragment.span);
  auto* branches = compiler.pin(compiler.task.heap().make<Object>());
  Token token;
  while (!(token = compiler.expect_token("`end'", fragment)).is("end")) {
    const std::vector<String*> keys = read_case_keys(compiler, token);
    Function* code = read_case_code(compiler, fragment);
    for (String* key : keys) branches->set(compiler.task.runtime, key, code);
  }
  compiler.reader.note(token.span, TokenKind::Keyword);
  Runtime& runtime = compiler.task.runtime;
  if (String* otherwise = compiler.symbol("else")->name(); !branches->has_own(*otherwise))
    branches->set(runtime, otherwise, compiler.pin(runtime.heap.make<Function>(compiler.oh.just_return)));
  Function* choose = compiler.oh.native_word([](Task& task, Object* table, Value subject) {
    const std::optional<Value> code = table->own(task.heap(), *js::to_string(task.runtime, subject));
    return code ? *code : table->own(task.heap(), *task.runtime.symbol("else")->name()).value_or(Value());
  });
  fragment.push(branches).emit(Op::Swap).emit(Op::GetElement, choose).emit(Op::Call);
}

Fragment compile_scoped_body(Compiler& compiler, const Fragment& opener) {
  Environment& scope = compiler.enter_scope();
  const Fragment body = compiler.compile_until({"end"}, opener);
  compiler.leave_scope();
  return compiler.in_new_environment(body, scope);
}

void compile_lambda(Compiler& compiler, Fragment& fragment) {
  if (!compiler.environment().captures)
    return compiler.push_function(fragment, compile_scoped_body(compiler, fragment), "a lambda");
  // In a component, the new environment extends the instance in which the function was made.
  compiler.enter_scope();
  const Fragment body = compiler.compile_until({"end"}, fragment);
  compiler.leave_scope();
  Fragment extended = compiler.new_fragment(fragment.span);
  extended.call(compiler.oh.native_word([](Task& task) {
    task.in(Register::Environment) = Value::of(task.heap().make<Environment>(&Oh::of(task).environment(task)));
  }));
  compiler.push_function(fragment, extended.append(body), "a lambda");
}

}  // namespace

void add_control_syntax(SyntaxWords& syntax) {
  const auto add_immediate = [&](const WordDoc& doc, void (*compile)(Compiler&, Fragment&)) {
    syntax.push_back({doc, Kind::Immediate1, compile});
  };
  add_immediate({"if",
                 "( -- )",
                 "`if TEST then A else B end`. Any part may be empty, and `else B` left out.",
                 {"if 1 2 < then 'less else 'more end log", "less"}},
                compile_if);
  add_immediate(
      {"while", "( -- )", "Added by lw. `while TEST do BODY end`.", {"1 while dup 50 < do 2 * end log", "64"}},
      compile_while);
  add_immediate({"case",
                 "( x -- )",
                 "`case KEY CODE ... end` runs the code whose key is the text of x, or else that of `else`.",
                 {"2 case 1 'one (2 3) 'few else 'many end log", "few"}},
                compile_case);
  add_immediate(
      {"block", "( -- )", "`block ... end` runs its body in a new environment.", {"1 :n block 2 :n end n: log", "1"}},
      [](Compiler& compiler, Fragment& fragment) {
        compiler.add_compound(fragment, compile_scoped_body(compiler, fragment), "a block");
      });
  add_immediate({"lambda",
                 "( -- f )",
                 "`lambda ... end` is a function that runs in a new environment.",
                 {"3 lambda :n n: n: * end eval log", "9"}},
                compile_lambda);
  add_immediate(
      {"{", "( -- f )", "`{ ... }` is a function that runs in its caller's environment.", {"3 { 2 * } eval log", "6"}},
      [](Compiler& compiler, Fragment& fragment) {
        compiler.push_function(fragment, compiler.compile_until({"}"}, fragment), "a function");
      });

  const auto add_mode = [&](const WordDoc& doc, void (*compile)(Compiler&, Fragment&)) {
    syntax.push_back({doc, Kind::Immediate0, compile});
  };
  add_mode({"---", "( -- )", "Skip the rest of the line.", {"1 log --- 2 log", "1"}},
           [](Compiler& compiler, Fragment&) { compiler.reader.skip_line(); });
  add_mode({"trace", "( -- )", "Have each step compiled from here on print the stack.", {"1 2 trace +", "trace: + 3"}},
           [](Compiler& compiler, Fragment&) { compiler.oh.is_tracing = true; });
  add_mode({"no-trace", "( -- )", "End tracing.", {"trace 1 no-trace 2", "trace: 1 1"}},
           [](Compiler& compiler, Fragment&) { compiler.oh.is_tracing = false; });
  add_mode({"debug", "( -- )", "Do nothing.", {"1 debug log", "1"}}, [](Compiler&, Fragment&) {});
}

}  // namespace lw::oh

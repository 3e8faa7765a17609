// The built-in words that only okami has.
#include "dialects/okami/common_words.hpp"
#include "dialects/okami/interpreter.hpp"
#include "dialects/okami/system_calls.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

using namespace op_names;  // NOLINT(google-build-using-namespace)

/// Goes on with standard input as the source. A person at a terminal gets the REPL.
void quit(Task& task, Engine& engine) {
  engine.push_return(engine.ip);
  engine.ip = Engine::interpreter_thread;
  Host& host = task.runtime.host;
  Visit& visit = engine.visit();
  ReplSupport& repl = engine.scope.dialect.repl();
  if (task.runtime.options.is_interactive || host.input_is_terminal()) {
    repl.is_wanted = !repl.read_next_line;
    return visit.input.switch_to({});
  }
  visit.input.switch_to([&runtime = task.runtime, line = std::size_t{0}]() mutable -> SourcePtr {
    std::optional<std::string> text = read_line(runtime.host, runtime.options.limits.memory_bytes);
    return text ? Source::make("<stdin>", std::move(*text), ColumnUnit::Byte, {++line, 1}) : nullptr;
  });
}

template <std::size_t Count>
constexpr auto system_call_word = [](Task& task, Engine& engine, Cell number) {
  Arguments arguments{};
  for (std::size_t i = 0; i < Count; ++i) arguments.at(i) = engine.wrap(task.pop<Cell>());
  return call_as_arm(engine, engine.wrap(number), arguments);
};

void add_system_calls(Primitives& words) {
  words.add({"syscall0",
             "( nr -- result )",
             "Make a Linux system call. A failure gives the negated error number.",
             {"20 syscall0 drop 9999 syscall0 .", "-38"}},
            system_call_word<0>);
  words.add({"syscall1", "( a1 nr -- result )", "The same with one argument.", {"1 . 0 1 syscall1 2 .", "1"}},
            system_call_word<1>);
  words.add({"syscall2",
             "( a2 a1 nr -- result )",
             "The same with two. The first is just under the number.",
             {"0 here 78 syscall2 .", "0"}},
            system_call_word<2>);
  words.add({"syscall3", "( a3 a2 a1 nr -- result )", "The same with three.", {"1 0 1 4 syscall3 .", "-14"}},
            system_call_word<3>);
  words.add({"syscall4", "( a4 .. a1 nr -- result )", "The same with four.", {"0 1 0 1 289 syscall4 .", "-14"}},
            system_call_word<4>);
  words.add({"syscall5", "( a5 .. a1 nr -- result )", "The same with five.", {"4 0 2 1 1 294 syscall5 .", "-14"}},
            system_call_word<5>);
}

void add_defining_words(Primitives& words) {
  words.add(
      {"entry:", R"(( "name" -- ))", "Align hp, and add a dictionary entry for it.", {"entry: f here ' f = .", "-1"}},
      [](Engine& engine) {
        const Span name = read_name(engine);
        engine.align();
        engine.add_entry(name.text(), engine.here());
      });
  words.add({"docol,",
             "( -- )",
             "Lay down the code field of a word whose thread follows.",
             {"entry: f docol, [7 exit] f .", "7"}},
            [](Engine& engine) { engine.lay_down(Engine::code_value(Role::Call)); });
  words.add({"dodoes,",
             "( -- )",
             "Lay down the code field of a word that hands its data to the thread named next.",
             {": show [?]; entry: f dodoes, ' show cell+ , 7 , f", "7"}},
            [](Engine& engine) { engine.lay_down(Engine::code_value(Role::Does)); });
  words.add({"dopush,",
             "( -- )",
             "Lay down the code field of a word that pushes the address of its data.",
             {"entry: f dopush, 7 , f ?", "7"}},
            [](Engine& engine) { engine.lay_down(Engine::code_value(Role::PushData)); });
}

}  // namespace

Language okami_language() {
  Primitives words;
  add_common_words(words);
  words.add({"swap", "( a b -- b a )", "Exchange the top two items.", {"1 2 swap .s", "2 1"}}, {Swap});
  words.add({"over", "( a b -- a b a )", "Copy the second item.", {"1 2 over .s", "1 2 1"}}, {Over});
  words.add({"2dup", "( a b -- a b a b )", "Copy the top two items.", {"1 2 2dup .s", "1 2 1 2"}}, {TwoDup});
  words.add({"/", "( a b -- q )", "Divide, rounding toward zero. By 0 it gives 0.", {"-7 2 / .", "-3"}},
            {CellDivide, Nip});
  words.add({"/mod", "( a b -- r q )", "Give the remainder and the quotient.", {"7 2 /mod .s", "1 3"}}, {CellDivide});
  words.add({"c@", "( addr -- c )", "Fetch a byte.", {"here 258 , c@ .", "2"}}, {LoadByte});
  words.add({"c!", "( c addr -- )", "Store a byte.", {"258 here c! here ?", "2"}}, {StoreByte});
  words.add(
      {"0branch",
       "( x -- )",
       "As branch if x is 0. Otherwise step over the next cell.",
       {": f [0branch] mark> [7 .] resolve> ; 0 f 1 f", "7"}},
      [](Engine& engine, Cell x) { branch(engine, engine.wrap(x) == 0); }, Role::BranchIfZero);
  words.add({"rswap", "( -- )", "Exchange the top two items of the return stack.", {"1 >r 2 >r rswap r> .", "1"}},
            {SwapReturns});
  words.add({"rsbounds",
             "( -- base addr )",
             "Give the base of the return stack, and the address of its second item.",
             {"1 >r 2 >r rsbounds nip ?", "1"}},
            [](Engine& engine) {
              return std::tuple{std::int64_t{engine.return_floor + engine.cell_size},
                                std::int64_t{engine.return_top + engine.cell_size}};
            });
  words.add(
      {"quit",
       "( -- )",
       "Drop the rest of the file, and read standard input. An exit there comes back.",
       {"1 . quit 2 .", "1"}},
      [](Task& task, Engine& engine) { quit(task, engine); }, Role::UsesPlace);
  add_defining_words(words);
  add_system_calls(words);
  return {.cell_size = 4,
          .longest_word = 27,
          .number_prefix = "",
          .primitives = std::move(words),
          .prelude = {"okami/boot.ok", "okami/common.ok", "okami/prelude.ok"},
          .debugging_words = "okami/dev.ok",
          .prelude_is_optional = true};
}

}  // namespace lw::okami

// The built-in words that only PropulsionScript has.
#include "dialects/okami/common_words.hpp"
#include "dialects/okami/interpreter.hpp"
#include "dialects/okami/system_calls.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

constexpr std::size_t aux_stack_cells = 1U << 16U;

void push_aux(Engine& engine, Cell x) {
  if (engine.aux_stack.size() == aux_stack_cells) throw Error{ErrorKind::Range, "Aux stack overflow."};
  engine.aux_stack.push_back(engine.wrap(x));
}

std::int64_t& aux_top(Engine& engine) {
  if (engine.aux_stack.empty()) throw Error{ErrorKind::Range, "Aux stack underflow."};
  return engine.aux_stack.back();
}

std::int64_t pop_aux(Engine& engine) {
  const std::int64_t x = aux_top(engine);
  engine.aux_stack.pop_back();
  return x;
}

template <class Narrow>
constexpr auto load_narrow = [](Engine& engine, Cell address) {
  Narrow value = 0;
  std::memcpy(&value, engine.read(engine.wrap(address), sizeof(value)).data(), sizeof(value));
  return std::int64_t{value};
};

template <std::size_t Bytes>
constexpr auto store_narrow =
    [](Engine& engine, Cell n, Cell address) { engine.store(engine.wrap(address), engine.wrap(n), Bytes); };

void add_aux_words(Primitives& words) {
  words.add({">aux", "( x -- )", "Move x to the aux stack.", {"1 2 >aux . aux> .", "1 2"}},
            [](Engine& engine, Cell x) { push_aux(engine, x); });
  words.add({"aux>", "( -- x )", "Move an item from the aux stack.", {"5 >aux aux> .", "5"}},
            [](Engine& engine) { return pop_aux(engine); });
  words.add({"aux@", "( -- x )", "Copy the top of the aux stack.", {"5 >aux aux@ aux@ .s", "5 5"}},
            [](Engine& engine) { return aux_top(engine); });
  words.add({"aux!", "( x -- )", "Replace the top of the aux stack.", {"5 >aux 6 aux! aux> .", "6"}},
            [](Engine& engine, Cell x) { aux_top(engine) = engine.wrap(x); });
  words.add({"auxdrop", "( -- )", "Discard the top of the aux stack.", {"1 >aux 2 >aux auxdrop aux> .", "1"}},
            [](Engine& engine) { pop_aux(engine); });
}

void add_narrow_words(Primitives& words) {
  constexpr std::string_view load = "( addr -- n )";
  words.add({"i8@", load, "Fetch a signed byte.", {"here 255 , i8@ .", "-1"}}, load_narrow<std::int8_t>);
  words.add({"i16@", load, "Fetch two bytes, signed.", {"here 65535 , i16@ .", "-1"}}, load_narrow<std::int16_t>);
  words.add({"i32@", load, "Fetch four bytes, signed.", {"here 4294967295 , i32@ .", "-1"}}, load_narrow<std::int32_t>);
  words.add({"u8@", load, "Fetch an unsigned byte.", {"here -1 , u8@ .", "255"}}, {Op::LoadByte});
  words.add({"u16@", load, "Fetch two bytes, unsigned.", {"here -1 , u16@ .", "65535"}}, load_narrow<std::uint16_t>);
  words.add({"u32@", load, "Fetch four bytes, unsigned.", {"here -1 , u32@ .", "4294967295"}},
            load_narrow<std::uint32_t>);
  constexpr std::string_view store = "( n addr -- )";
  words.add({"i8!", store, "Store the low byte.", {"-1 here i8! here ?", "255"}}, {Op::StoreByte});
  words.add({"i16!", store, "Store the low two bytes.", {"-1 here i16! here ?", "65535"}}, store_narrow<2>);
  words.add({"i32!", store, "Store the low four bytes.", {"-1 here i32! here ?", "4294967295"}}, store_narrow<4>);
}

void add_system_words(Primitives& words) {
  words.add({"args",
             "( -- addr )",
             "The command line, as addresses of C strings that end with a 0 cell.",
             {"args 0> .", "-1"}},
            [](Engine& engine) { return engine.arguments_address; });
  words.add({"env", "( -- addr )", "The environment, in the same form as args.", {"env 0> .", "-1"}},
            [](Engine& engine) { return engine.environment_address; });
  words.add({"syscall",
             "( a1 a2 a3 a4 a5 a6 nr -- result )",
             "Make a Linux system call, by its x86-64 number.",
             {"0 0 0 0 0 0 9999 syscall .", "-38"}},
            [](Task& task, Engine& engine, Cell number) {
              Arguments arguments{};
              for (std::size_t i = arguments.size(); i-- > 0;) arguments.at(i) = engine.wrap(task.pop<Cell>());
              return call_as_x86_64(engine, engine.wrap(number), arguments);
            });
}

}  // namespace

Language propulsion_language() {
  using namespace op_names;  // NOLINT(google-build-using-namespace)
  Primitives words;
  add_common_words(words, {{
                              {"docol",
                               "( -- )",
                               "Compiles to the code field of a word whose thread follows. It cannot be run.",
                               {"here entry: f drop [docol 7 exit] f .", "7"}},
                              {"dodoes",
                               "( -- )",
                               "Compiles to the code field of a word that hands its data to the thread named next.",
                               {": show [?]; here entry: f drop [dodoes] ' show cell+ , 7 , f", "7"}},
                              {"dopush",
                               "( -- )",
                               "Compiles to the code field of a word that pushes the address of its data.",
                               {"here entry: f drop [dopush] 7 , f ?", "7"}},
                          }});
  words.add({"this", "( a -- a a )", "Copy the top item.", {"1 this .s", "1 1"}}, {Dup});
  words.add({"that", "( a b -- a b a )", "Copy the second item.", {"1 2 that .s", "1 2 1"}}, {Over});
  words.add({"alt", "( a b -- b a )", "Exchange the top two items.", {"1 2 alt .s", "2 1"}}, {Swap});
  words.add({"they", "( a b -- a b a b )", "Copy the top two items.", {"1 2 they .s", "1 2 1 2"}}, {TwoDup});
  words.add({"dropem", "( a b -- )", "Discard the top two items.", {"1 2 3 dropem .s", "1"}}, {TwoDrop});
  words.add({"/", "( a b -- q )", "Divide, rounding toward zero.", {"-7 2 / .", "-3"}},
            {CheckDivisor, CellDivide, Nip});
  words.add({"/mod", "( a b -- r q )", "Give the remainder and the quotient.", {"7 2 /mod .s", "1 3"}},
            {CheckDivisor, CellDivide});
  words.add(
      {"branch0",
       "( x -- )",
       "As branch if x is 0. Otherwise step over the next cell.",
       {": f [branch0] mark [7 .] resolve ; 0 f 1 f", "7"}},
      [](Engine& engine, Cell x) { branch(engine, engine.wrap(x) == 0); }, Role::BranchIfZero);
  words.add({"'", R"(( "name" -- xt ))", "Look a name up.", {"3 ' . execute", "3"}},
            [](Engine& engine) { return find_word(engine, read_name(engine)); });
  words.add({"entry:",
             R"(( addr "name" -- addr ))",
             "Add a dictionary entry for addr.",
             {"' + entry: plus drop 1 2 plus .", "3"}},
            [](Engine& engine, Cell address) {
              engine.add_entry(read_name(engine).text(), engine.wrap(address));
              return engine.wrap(address);
            });
  words.add({"(fits)", "( flag -- )", "For control words: fail unless the flag is true.", {"true (fits) 1 .", "1"}},
            [](Cell flag) {
              if (flag == Cell{0})
                throw Error{ErrorKind::Syntax, "Unmatched control word: it does not fit the structures that are open."};
            });
  add_aux_words(words);
  add_narrow_words(words);
  add_system_words(words);
  return {.cell_size = 8,
          .longest_word = 255,
          .number_prefix = "#",
          .primitives = std::move(words),
          .prelude = {"okami/boot.prop", "okami/common.ok", "okami/prelude.prop"},
          .debugging_words = "",
          .prelude_is_optional = false};
}

}  // namespace lw::okami

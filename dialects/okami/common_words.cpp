// The built-in words of both okami and PropulsionScript.
#include "dialects/okami/common_words.hpp"

#include "dialects/okami/foreign.hpp"
#include "dialects/okami/interpreter.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

using namespace op_names;  // NOLINT(google-build-using-namespace)

void print(Task& task, std::string_view text) { task.runtime.host.write(Stream::Output, text); }

/// The cell after the running word. The interpreter's own thread has none to give.
std::int64_t take_operand(Engine& engine) {
  if (engine.ip == Engine::interpreter_thread) {
    throw Error{ErrorKind::Value, "This word needs the cell after it, so it works only inside a thread."};
  }
  engine.ip += engine.cell_size;
  return engine.load(engine.ip - engine.cell_size);
}

void push_if_found(Task& task, std::optional<std::int64_t> found) {
  if (found) task.push(*found);
  task.push(cell_flag(found.has_value()));
}

/// Lowest first, so a copy onto itself repeats.
void copy_string(Engine& engine, std::int64_t from, std::int64_t to) {
  const auto length = static_cast<std::int64_t>(engine.string_at(from).size());
  if (!engine.holds(to, static_cast<std::uint64_t>(length))) invalid_address(to);
  for (std::int64_t offset = 0; offset < length; offset += engine.cell_size)
    engine.store(to + offset, engine.load(from + offset));
}

bool same_strings(const Engine& engine, std::int64_t a, std::int64_t b) {
  return engine.load(a) == engine.load(b) && engine.string_at(a) == engine.string_at(b);
}

void add_stack_words(Primitives& words) {
  words.add({"dup", "( a -- a a )", "Copy the top item.", {"1 dup .s", "1 1"}}, {Dup});
  words.add({"drop", "( a -- )", "Discard the top item.", {"1 2 drop .s", "1"}}, {Drop});
  words.add({"nip", "( a b -- b )", "Discard the second item.", {"1 2 nip .s", "2"}}, {Nip});
  words.add({"tuck", "( a b -- b a b )", "Copy the top item under the second.", {"1 2 tuck .s", "2 1 2"}}, {Tuck});
  words.add({"depth", "( -- n )", "Count the items.", {"7 8 depth .", "2"}},
            [](Task& task) { return Value::integer(task.depth()); });
  words.add({">r", "( x -- )", "Move x to the return stack.", {"1 2 >r . r> .", "1 2"}}, {ToReturns});
  words.add({"r>", "( -- x )", "Move an item from the return stack.", {"5 >r r> .", "5"}}, {FromReturns});
  words.add({"r@", "( -- x )", "Copy the top of the return stack.", {"5 >r r@ r> .s", "5 5"}}, {PeekReturns});
  words.add({"rdrop", "( -- )", "Discard the top of the return stack.", {"1 >r 2 >r rdrop r> .", "1"}},
            {FromReturns, Drop});
}

void add_arithmetic(Primitives& words) {
  words.add({"+", "( a b -- n )", "Add.", {"2 3 + .", "5"}}, {CellAdd});
  words.add({"-", "( a b -- n )", "Subtract.", {"2 3 - .", "-1"}}, {CellSubtract});
  words.add({"*", "( a b -- n )", "Multiply.", {"2 3 * .", "6"}}, {CellMultiply});
  words.add({"and", "( a b -- n )", "Bitwise and.", {"12 10 and .", "8"}}, {CellAnd});
  words.add({"or", "( a b -- n )", "Bitwise or.", {"12 10 or .", "14"}}, {CellOr});
  words.add({"xor", "( a b -- n )", "Bitwise exclusive or.", {"12 10 xor .", "6"}}, {CellXor});
  words.add({"not", "( a -- n )", "Invert every bit.", {"1 not .", "-2"}}, {CellInvert});
  words.add({"<<", "( a count -- n )", "Shift left by the count's low byte.", {"1 4 << .", "16"}}, {CellShiftLeft});
  words.add({">>", "( a count -- n )", "Shift right by the count's low byte, filling with zeros.", {"16 4 >> .", "1"}},
            {CellShiftRight});

  constexpr std::string_view takes = "( a b -- flag )";
  words.add({"=", takes, "Is a equal to b?", {"2 2 = .", "-1"}}, {CellEqual});
  words.add({"<>", takes, "Does a differ from b?", {"2 2 <> .", "0"}}, {CellNotEqual});
  words.add({"<", takes, "Is a less than b?", {"-1 2 < .", "-1"}}, {CellLess});
  words.add({">", takes, "Is a greater than b?", {"-1 2 > .", "0"}}, {CellGreater});
  words.add({"<=", takes, "Is a at most b?", {"2 2 <= .", "-1"}}, {CellLessEqual});
  words.add({">=", takes, "Is a at least b?", {"1 2 >= .", "0"}}, {CellGreaterEqual});

  constexpr std::string_view keeps = "( a b -- a flag )";
  words.add({"=?", keeps, "As =, but a stays.", {"2 2 =? .s", "2 -1"}}, {Over, Swap, CellEqual});
  words.add({"<>?", keeps, "As <>, but a stays.", {"2 2 <>? .s", "2 0"}}, {Over, Swap, CellNotEqual});
  words.add({"<?", keeps, "As <, but a stays.", {"1 2 <? .s", "1 -1"}}, {Over, Swap, CellLess});
  words.add({">?", keeps, "As >, but a stays.", {"1 2 >? .s", "1 0"}}, {Over, Swap, CellGreater});
  words.add({"<=?", keeps, "As <=, but a stays.", {"1 2 <=? .s", "1 -1"}}, {Over, Swap, CellLessEqual});
  words.add({">=?", keeps, "As >=, but a stays.", {"1 2 >=? .s", "1 0"}}, {Over, Swap, CellGreaterEqual});
}

void add_memory_words(Primitives& words) {
  words.add({"@", "( addr -- x )", "Fetch a cell.", {"here 7 , @ .", "7"}}, {Load});
  words.add({"!", "( x addr -- )", "Store a cell.", {"7 here ! here @ .", "7"}}, {Store});
  words.add({"hp", "( -- addr )", "The cell that points to the end of the data space.", {"hp @ here = .", "-1"}},
            [](Engine& /*engine*/) { return std::int64_t{Engine::hp_cell}; });
  words.add(
      {"dp", "( -- addr )", "The cell that points to the newest dictionary entry.", {": newest ; dp @ str.", "newest"}},
      [](Engine& /*engine*/) { return std::int64_t{Engine::dp_cell}; });
  words.add({",", "( x -- )", "Lay down a cell.", {"here 7 , ?", "7"}},
            [](Engine& engine, Cell x) { engine.lay_down(engine.wrap(x)); });
  words.add({"c,", "( c -- )", "Lay down a byte.", {"here 7 c, here - .", "-1"}},
            [](Engine& engine, Cell c) { engine.lay_down(engine.wrap(c), 1); });
  words.add(
      {"str=", "( s t -- flag )", "Compare two strings, padding included.", {"str' 'ab' str' 'ab' str= .", "-1"}},
      [](Engine& engine, Cell s, Cell t) { return cell_flag(same_strings(engine, engine.wrap(s), engine.wrap(t))); });
  words.add({"copy-str", "( from to -- to )", "Copy a string.", {"str' 'ab' here copy-str str.", "ab"}},
            [](Engine& engine, Cell from, Cell to) {
              copy_string(engine, engine.wrap(from), engine.wrap(to));
              return engine.wrap(to);
            });
}

void add_thread_words(Primitives& words) {
  words.add(
      {"lit", "( -- x )", "Push the next cell of the thread, and step over it.", {": f [lit] 7 , ; f .", "7"}},
      [](Engine& engine) { return take_operand(engine); }, Role::Literal);
  words.add(
      {"branch", "( -- )", "Go to the address in the next cell.", {": f [branch] here 3 cells + , [1 2]; f .s", "2"}},
      [](Engine& engine) { branch(engine, true); }, Role::Branch);
  words.add({"exit", "( -- )", "Go to the address on the return stack.", {": f [1 exit 2]; f .s", "1"}}, {ExitThread},
            Role::Ending);
  words.add({"execute", "( ... xt -- ... )", "Act as if xt stood here.", {"2 3 ' + execute .", "5"}}, {Execute});
}

void add_source_words(Primitives& words) {
  words.add(
      {"use:",
       R"(( "path" -- ))",
       "Added by lw. Run a file of any dialect once, and take its words.",
       {": load [use:]; 1 .", "1"}},
      [](Task& task, Engine& engine) { use_file(task, engine); }, Role::UsesPlace);
  words.all.back().instructions = {ExitThread};
  words.add({"key", "( -- c )", "Read a byte of the source. -1 at its end.", {": f [key drop key .]; f A", "65"}},
            [](Engine& engine) {
              const std::optional<char> byte = engine.visit().input.read_byte();
              return std::int64_t{byte ? static_cast<unsigned char>(*byte) : -1};
            });
  words.add({"word",
             R"(( "name" -- str ))",
             "Read a word into the word buffer. 0 at the end of the file.",
             {": f [word str.]; f hello", "hello"}},
            [](Engine& engine) { return std::int64_t{read_word(engine) ? Engine::word_buffer : 0}; });
  words.add({"find", "( str -- xt -1, or 0 )", "Look a name up.", {"str' 'dup' find . ' dup = .", "-1 -1"}},
            [](Task& task, Engine& engine, Cell name) {
              push_if_found(task, engine.dictionary.find(engine.string_at(engine.wrap(name))));
            });
  words.add({"str>n", "( str -- n -1, or 0 )", "Read a number.", {"str' '-12' str>n .s", "-12 -1"}},
            [](Task& task, Engine& engine, Cell text) {
              push_if_found(task, to_number(engine, engine.text_at(after_length(engine, text))));
            });
}

void add_output_words(Primitives& words) {
  words.add({"emit", "( c -- )", "Write a byte.", {"65 emit", "A"}},
            [](Task& task, Cell c) { print(task, std::string(1, static_cast<char>(c))); });
  words.add({"n.", "( n -- )", "Write a number.", {"1 n. 2 n.", "12"}},
            [](Task& task, Engine& engine, Cell n) { print(task, std::to_string(engine.wrap(n))); });
  words.add({"str.", "( str -- )", "Write a string, up to its first zero byte.", {"str' 'hi' str.", "hi"}},
            [](Task& task, Engine& engine, Cell text) { print(task, engine.text_at(after_length(engine, text))); });
  words.add({".s", "( -- )", "Write the stack, bottom first.", {"1 2 .s", "1 2"}}, [](Task& task, Engine& engine) {
    for (const Value& item : task.top_values(task.depth())) print(task, fmt::format("{} ", engine.wrap(to_cell(item))));
  });
  words.add({"sysexit", "( n -- )", "End the run with this status.", {"1 . 0 sysexit 2 .", "1"}},
            [](Cell status) { exit_with(status); });
}

}  // namespace

void branch(Engine& engine, bool is_taken) {
  const std::uint32_t ip = engine.ip;
  const std::int64_t target = take_operand(engine);
  if (!is_taken) return;
  engine.ip = ip;  // An error is blamed on the branch.
  if (!engine.is_cell(target)) invalid_address(target);
  engine.ip = static_cast<std::uint32_t>(target);
}

std::int64_t after_length(const Engine& engine, Cell string) {
  return wrap(static_cast<std::uint64_t>(string) + engine.cell_size, engine.bits());
}

void exit_with(Cell status) { throw Exit{static_cast<std::uint8_t>(status)}; }

void add_common_words(Primitives& words, const std::array<WordDoc, 3>& code_values) {
  for (const Role role : {Role::Call, Role::Does, Role::PushData})
    words.all.push_back({code_values.at(static_cast<std::size_t>(role)), role});
  words.all.push_back({{}, Role::Foreign, nullptr, {Call, ExitThread}});
  words.all.push_back({{}, Role::Ending, interpret_next_word, {Return}});
  words.all.push_back({{}, Role::Ending, nullptr, {Return}});
  add_stack_words(words);
  add_arithmetic(words);
  add_memory_words(words);
  add_thread_words(words);
  add_source_words(words);
  add_output_words(words);
}

}  // namespace lw::okami

// Words that reach the outside world.
#include "core/text/utf8.hpp"
#include "stdlib/plorth/characters.hpp"
#include "stdlib/plorth/text_forms.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

void print(Task& task, std::string_view text) { task.runtime.host.write(Stream::Output, text); }

/// Null at the end of the input.
Value read_code_points(Task& task, std::int64_t limit) {
  Host& host = task.runtime.host;
  std::string text;
  for (std::int64_t count = 0; count < limit; ++count) {
    std::optional<char> byte = host.read_input();
    if (!byte) break;
    text += *byte;
    for (std::size_t rest = utf8::sequence_length(*byte) - 1; rest > 0 && (byte = host.read_input()); --rest)
      text += *byte;
    task.heap().check_room(text.size());
  }
  if (!utf8::is_valid(text)) throw Error{ErrorKind::Io, "Unable to decode input as UTF-8."};
  return text.empty() ? Value() : Value(task.runtime.string(text));
}

void print_stack(Task& task) {
  constexpr std::size_t most_shown = 10;
  if (task.depth() == 0) print(task, "Stack is empty.\n");
  for (std::size_t depth = 0; depth < std::min(task.depth(), most_shown); ++depth) {
    print(task, fmt::format("{}: {}\n", task.depth() - depth, to_source(task.heap(), task.stack.from_top(depth))));
  }
}

}  // namespace

void add_io_words(Vocabulary& words) {
  words.add({"print", "( x -- )", "Write x as text.", {"1 print 2 print", "12"}},
            [](Task& task, Value x) { print(task, to_string(task.heap(), x)); });
  words.add({"println", "( x -- )", "Write x as text, and end the line.", {"'hello' println", "hello"}},
            [](Task& task, Value x) { print(task, to_string(task.heap(), x) + '\n'); });
  words.add({"emit", "( n -- )", "Write the character with this code point.", {"955 emit", "λ"}},
            [](Task& task, std::int64_t code_point) {
              if (!is_valid_code_point(code_point)) throw Error{ErrorKind::Range, "Invalid Unicode code point."};
              print(task, utf8::encode(static_cast<char32_t>(code_point)));
            });
  words.add({"read",
             "( -- string )",
             "Read the rest of standard input. Give null if nothing is left.",
             {"read drop read null? println", "true"}},
            [](Task& task) { return read_code_points(task, std::numeric_limits<std::int64_t>::max()); });
  words.add(
      {"nread", "( n -- string )", "As read, but at most n characters.", {"read drop 5 nread null? println", "true"}},
      [](Task& task, std::int64_t count) {
        if (count <= 0)
          throw Error{ErrorKind::Range, count < 0 ? "Negative size to be read." : "Zero size to be read."};
        return read_code_points(task, count);
      });

  words.add({"args", "( -- array )", "Give the arguments after the program's name.", {"args array? println", "true"}},
            [](Task& task) {
              std::vector<Value> arguments;
              for (const std::string& each : task.runtime.options.arguments)
                arguments.emplace_back(task.runtime.string(utf8::repair(each)));
              return Array::make(task.heap(), arguments);
            });
  words.add(
      {"version", "( -- string )", "Give the version of the Plorth language.", {"version println", "1.0.0-alpha.8"}},
      [](Task& task) { return task.runtime.string("1.0.0-alpha.8"); });
  words.add({"now", "( -- n )", "Give the time in seconds since 1970.", {"now 1500000000 > println", "true"}},
            [](Task& task) { return truncate(task.runtime.host.milliseconds() / 1000); });
}

void add_repl_words(Vocabulary& words) {
  words.add({".q", "( -- )", "Leave the REPL.", {"1 print .q 2 print", "1"}}, [](Task& /*task*/) { throw Exit{0}; });
  words.add({".s", "( -- )", "Show the top ten values of the stack.", {"'a' .s", R"(1: "a")"}},
            [](Task& task) { print_stack(task); });
}

}  // namespace lw::plorth

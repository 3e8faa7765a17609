// lw/io: the streams, files and the process.
#include <fmt/core.h>

#include "core/text/utf8.hpp"
#include "runtime/events/event_loop.hpp"
#include "stdlib/common/numerals.hpp"
#include "stdlib/common/state.hpp"
#include "stdlib/common/words.hpp"

namespace lw::common {
namespace {

Value text_or_null(Task& task, std::optional<std::string_view> text) {
  return text ? Value(task.runtime.string(*text)) : Value();
}

Value read_number(TextInput& input) {
  const std::optional<std::string_view> token = input.token();
  if (!token) return Null{};
  if (const Value number = parse_decimal(*token); number.is_number()) return number;
  constexpr std::size_t longest_shown = 40;
  throw Error{ErrorKind::Value, fmt::format("Expected a number in the input, got `{}' instead.",
                                            token->substr(0, utf8::advance(*token, 0, longest_shown)))};
}

std::string path_in(Task& task, Value path) { return std::string(as_text(task, path).view()); }

void write_value(Task& task, Stream stream, Value x, std::string_view ending) {
  task.runtime.host.write(stream, js::without_surrogates(text_form(task.runtime, x).view()).append(ending));
}

void write_to_file(Task& task, Value text, Value path, WriteMode mode) {
  const std::string bytes = js::without_surrogates(as_text(task, text).view());
  task.runtime.host.write_file(path_in(task, path), bytes, mode);
}

}  // namespace

void add_reading_words(Vocabulary& words) {
  words.add({"read-line",
             "( -- text )",
             "Read a line of standard input, without its end. Give null at the end of the input.",
             {"read-all drop read-line missing? println", "true"}},
            [](Task& task, State& state) { return text_or_null(task, state.input.line()); });
  words.add(
      {"read-lines", "( -- list )", "Read all the lines that are left.", {"read-all drop read-lines write-line", "[]"}},
      [](Task& task, State& state) {
        Array* lines = new_list(task.heap());
        while (const std::optional<std::string_view> line = state.input.line())
          lines->elements.append(task.heap(), task.runtime.string(*line));
        return lines;
      });
  words.add({"read-all",
             "( -- text )",
             "Read the rest of standard input. At its end that is empty text.",
             {"read-all drop read-all length println", "0"}},
            [](Task& task, State& state) { return task.runtime.string(state.input.rest()); });
  words.add({"read-number",
             "( -- n )",
             "Read the next number, past any spaces and line ends. Give null at the end of the input.",
             {"read-all drop read-number missing? println", "true"}},
            [](State& state) { return read_number(state.input); });
  words.add({"missing?",
             "( x -- flag )",
             "Tell whether x is null or undefined. Empty text and 0 are not.",
             {R"("" missing? println)", "false"}},
            [](Value x) { return x.is<Null>() || x.is<Undefined>(); });
  words.add({"read-file",
             "( path -- text )",
             "Read a file. A relative path starts at the working directory.",
             {R"("one" "notes.txt" write-file "notes.txt" read-file println)", "one"}},
            [](Task& task, Value path) {
              const std::string file = path_in(task, path);
              return task.runtime.string(decode_text(task.runtime.host.read_file(file), file));
            });
  words.add({"file-exists?",
             "( path -- flag )",
             "Tell whether there is such a file.",
             {R"("absent.txt" file-exists? println)", "false"}},
            [](Task& task, Value path) { return task.runtime.host.is_file(path_in(task, path)); });
}

void add_writing_words(Vocabulary& words) {
  words.add(
      {"write", "( x -- )", "Write x as `to-text` gives it.", {R"("a" write 1 3 / write)", "a0.3333333333333333"}},
      [](Task& task, Value x) { write_value(task, Stream::Output, x, ""); });
  words.add({"write-line", "( x -- )", "The same, and end the line.", {R"([1, "a"] write-line)", R"([1,"a"])"}},
            [](Task& task, Value x) { write_value(task, Stream::Output, x, "\n"); });
  words.add({"write-error", "( x -- )", "As write-line, to standard error.", {R"("no input" write-error)", ""}},
            [](Task& task, Value x) { write_value(task, Stream::Errors, x, "\n"); });
  words.add({"write-file",
             "( text path -- )",
             "Make a file that holds the text, in place of any that is there.",
             {R"("one" "notes.txt" write-file "notes.txt" file-exists? println)", "true"}},
            [](Task& task, Value text, Value path) { write_to_file(task, text, path, WriteMode::Replace); });
  words.add({"append-file",
             "( text path -- )",
             "Add the text to the end of a file, which is made if need be.",
             {R"("a" "notes.txt" write-file "b" "notes.txt" append-file "notes.txt" read-file println)", "ab"}},
            [](Task& task, Value text, Value path) { write_to_file(task, text, path, WriteMode::Append); });
}

void add_process_words(Vocabulary& words) {
  words.add(
      {"arguments", "( -- list )", "Give the arguments after the program's name.", {"arguments write-line", "[]"}},
      [](Task& task) {
        Array* arguments = new_list(task.heap());
        for (const std::string& each : task.runtime.options.arguments)
          arguments->elements.append(task.heap(), task.runtime.string(utf8::repair(each)));
        return arguments;
      });
  words.add({"exit-with",
             "( status -- )",
             "End the run with this status, from 0 to 255.",
             {"1 print 0 exit-with 2 print", "1"}},
            [](Task& task, Value status) {
              throw Exit{static_cast<int>(as_whole_within(task, status, 0, 255, "a status"))};
            });
  words.add({"clock",
             "( -- seconds )",
             "Give the time since 1970, with a fraction. Under `--virtual-time`, give the virtual clock's.",
             {"clock clock <= println", "true"}},
            [](Task& task) -> Value {
              Runtime& runtime = task.runtime;
              return number_from((runtime.options.virtual_time ? runtime.events().now() : runtime.host.milliseconds()) /
                                 1000);
            });
}

}  // namespace lw::common

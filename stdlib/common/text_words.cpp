// lw/text. Lengths and indices count code points.
#include "core/text/utf8.hpp"
#include "runtime/values/string_search.hpp"
#include "stdlib/common/numerals.hpp"
#include "stdlib/common/order.hpp"
#include "stdlib/common/words.hpp"
#include "stdlib/js_values/json.hpp"
#include "stdlib/unicode.hpp"

namespace lw::common {
namespace {

js::Units characters_of(Task& task, Value text) { return {task, as_text(task, text), StringUnit::CodePoint}; }

std::string_view bytes_in(Task& task, Value text) { return as_text(task, text).view(); }

void append_piece(Task& task, Array& pieces, String& text, std::size_t start, std::size_t end) {
  Heap& heap = task.heap();
  const bool is_short = end - start <= String::longest_short;
  pieces.elements.append(
      heap, is_short ? task.runtime.string(text.view().substr(start, end - start)) : text.slice(heap, start, end));
}

Array* split_text(Task& task, String& text, std::string_view separator) {
  const std::string_view bytes = text.view();
  Array* pieces = new_list(task.heap());
  std::size_t start = 0;
  if (separator.empty()) {
    for (std::size_t end = 0; start < bytes.size(); start = end)
      append_piece(task, *pieces, text, start, end = utf8::advance(bytes, start, 1));
    return pieces;
  }
  for (std::size_t end = 0; (end = bytes.find(separator, start)) != std::string_view::npos;
       start = end + separator.size())
    append_piece(task, *pieces, text, start, end);
  append_piece(task, *pieces, text, start, bytes.size());
  return pieces;
}

Array* split_lines(Task& task, String& text) {
  const std::string_view bytes = text.view();
  Array* lines = new_list(task.heap());
  for (std::size_t start = 0; start < bytes.size();) {
    const std::size_t end = std::min(bytes.find_first_of("\r\n", start), bytes.size());
    append_piece(task, *lines, text, start, end);
    start = end + (bytes.substr(end).starts_with("\r\n") ? 2 : 1);
  }
  return lines;
}

Array* split_words(Task& task, String& text) {
  const std::string_view bytes = text.view();
  Array* found = new_list(task.heap());
  std::size_t start = 0;
  for (std::size_t offset = 0; offset < bytes.size();) {
    const std::size_t end = offset;
    if (!js::is_space(utf8::decode(bytes, offset))) continue;
    if (start < end) append_piece(task, *found, text, start, end);
    start = offset;
  }
  if (start < bytes.size()) append_piece(task, *found, text, start, bytes.size());
  return found;
}

String* join_elements(Task& task, Sequence& elements, std::string_view separator) {
  std::string joined;
  for (std::size_t index = 0; index < elements.size(); ++index) {
    if (index > 0) joined += separator;
    joined += text_form(task.runtime, elements.at(task.heap(), index)).view();
    task.heap().check_room(joined.size());
  }
  return js::make_string(task.runtime, joined);
}

String* replace_all(Task& task, std::string_view text, std::string_view old, std::string_view replacement) {
  if (old.empty()) throw Error{ErrorKind::Value, "The text to replace is empty."};
  std::string result;
  for (std::size_t found = 0; (found = text.find(old)) != std::string_view::npos;) {
    result.append(text.substr(0, found)).append(replacement);
    task.heap().check_room(result.size());
    text.remove_prefix(found + old.size());
  }
  return js::make_string(task.runtime, result.append(text));
}

/// By doubling, so that the heap counts all of it, and a long result shares its bytes.
String* repeat_text(Runtime& runtime, String* text, std::uint64_t count) {
  String* result = runtime.string("");
  for (; count > 0; count /= 2) {
    if (count % 2 != 0) result = js::concatenate(runtime, *result, *text);
    if (count > 1) text = js::concatenate(runtime, *text, *text);
  }
  return result;
}

String& single_character(Task& task, Value value) {
  String& text = as_text(task, value);
  if (text.length() == 1) return text;
  throw Error{ErrorKind::Value, fmt::format("Expected one character, got {} instead.", text.length())};
}

String& padding_for(Task& task, const String& text, Value width, Value filler) {
  const std::uint64_t wanted = as_count(task, width);
  return *repeat_text(task.runtime, &single_character(task, filler),
                      wanted - std::min<std::uint64_t>(wanted, text.length()));
}

String* reverse_text(Runtime& runtime, std::string_view text) {
  std::string reversed(text.size(), ' ');
  for (std::size_t offset = 0, size = 0; offset < text.size(); offset += size) {
    size = utf8::sequence_length(text[offset]);
    text.copy(&reversed[text.size() - offset - size], size, offset);
  }
  return js::make_string(runtime, reversed);
}

String* from_code_point(Task& task, Value number) {
  const auto code_point = static_cast<char32_t>(as_whole_within(task, number, 0, 0x10FFFF, "a code point"));
  if (js::is_surrogate(code_point)) throw Error{ErrorKind::Range, "Half of a surrogate pair is no character."};
  return task.runtime.string(utf8::encode(code_point));
}

std::string with_decimals(Number number, int decimals) {
  if (!number.is_integer()) return js::fixed_text(number.real(), decimals);
  return std::to_string(number.truncated())
      .append(decimals > 0 ? "." : "")
      .append(static_cast<std::size_t>(decimals), '0');
}

}  // namespace

void add_splitting_words(Vocabulary& words) {
  words.add({"split",
             "( text separator -- list )",
             "Give the pieces between separators, empty ones too. An empty separator gives the characters.",
             {R"("a,b,,c" "," split >source println)", R"(["a", "b", "", "c"])"}},
            [](Task& task, Value text, Value separator) {
              return split_text(task, as_text(task, text), bytes_in(task, separator));
            });
  words.add({"split-lines",
             "( text -- list )",
             "Give the lines, without their ends.",
             {R"("a\r\nb\n" split-lines println)", "a, b"}},
            [](Task& task, Value text) { return split_lines(task, as_text(task, text)); });
  words.add({"split-words",
             "( text -- list )",
             "Give the pieces between runs of white space.",
             {R"(" to  be " split-words println)", "to, be"}},
            [](Task& task, Value text) { return split_words(task, as_text(task, text)); });
  words.add({"text-join",
             "( list separator -- text )",
             "Join the elements, each as `to-text` gives it.",
             {R"(["a", 1] "-" text-join println)", "a-1"}},
            [](Task& task, Value list, Value separator) {
              return join_elements(task, as_list(task, list), bytes_in(task, separator));
            });
}

void add_text_part_words(Vocabulary& words) {
  words.add({"text-length", "( text -- n )", "Count the characters.", {R"("naïve" text-length println)", "5"}},
            [](Task& task, Value text) { return Value::integer(as_text(task, text).length()); });
  words.add(
      {"text-at", "( text index -- text )", "Give one character. The first is 0.", {R"("abc" 1 text-at println)", "b"}},
      [](Task& task, Value text, Value index) {
        const js::Units characters = characters_of(task, text);
        const std::size_t position = as_index(task, index, characters.size());
        return characters.slice(position, position + 1);
      });
  words.add({"text-slice",
             "( text start end -- text )",
             "Give the part from start to just before end. A bound below 0 counts from the end.",
             {R"("stack" 1 -1 text-slice println)", "tac"}},
            [](Task& task, Value text, Value start, Value end) {
              const js::Units characters = characters_of(task, text);
              const Part part = as_part(task, start, end, characters.size());
              return characters.slice(part.start, part.end);
            });
  words.add({"text-index",
             "( text part -- index )",
             "Tell where the part first starts, or give null.",
             {R"("banana" "na" text-index println)", "2"}},
            [](Task& task, Value text, Value part) {
              return index_or_null(characters_of(task, text).find(bytes_in(task, part), 0));
            });
  words.add({"text-contains?",
             "( text part -- flag )",
             "Tell whether the text holds the part.",
             {R"("banana" "nab" text-contains? println)", "false"}},
            [](Task& task, Value text, Value part) {
              return find_first(as_text(task, text), bytes_in(task, part)).has_value();
            });
  words.add({"text-starts-with?",
             "( text part -- flag )",
             "Tell whether the text starts with the part.",
             {R"("banana" "ban" text-starts-with? println)", "true"}},
            [](Task& task, Value text, Value part) { return occurs_at(as_text(task, text), bytes_in(task, part), 0); });
  words.add({"text-ends-with?",
             "( text part -- flag )",
             "Tell whether the text ends with the part.",
             {R"("banana" "ban" text-ends-with? println)", "false"}},
            [](Task& task, Value text, Value part) {
              const String& whole = as_text(task, text);
              const std::string_view ending = bytes_in(task, part);
              return ending.size() <= whole.size() && occurs_at(whole, ending, whole.size() - ending.size());
            });
  words.add({"compare",
             "( x y -- n )",
             "Give -1, 0 or 1 as x comes before y, with it or after it, in the order of `sort`.",
             {R"("Zoo" "ant" compare println)", "-1"}},
            [](Task& task, Value x, Value y) { return std::int64_t{compare_in_order(task, x, y)}; });
}

void add_text_making_words(Vocabulary& words) {
  words.add({"text-concat", "( text text -- text )", "Join two texts.", {R"("ab" "c" text-concat println)", "abc"}},
            [](Task& task, Value left, Value right) {
              return js::concatenate(task.runtime, as_text(task, left), as_text(task, right));
            });
  words.add({"text-repeat", "( text count -- text )", "Repeat the text.", {R"("ab" 3 text-repeat println)", "ababab"}},
            [](Task& task, Value text, Value count) {
              return repeat_text(task.runtime, &as_text(task, text), as_count(task, count));
            });
  words.add({"text-replace",
             "( text old new -- text )",
             "Replace every match, from the left.",
             {R"("banana" "an" "o" text-replace println)", "booa"}},
            [](Task& task, Value text, Value old, Value replacement) {
              return replace_all(task, bytes_in(task, text), bytes_in(task, old), bytes_in(task, replacement));
            });
  words.add({"text-reverse", "( text -- text )", "Reverse the characters.", {R"("día" text-reverse println)", "aíd"}},
            [](Task& task, Value text) { return reverse_text(task.runtime, bytes_in(task, text)); });
  words.add(
      {"text-trim", "( text -- text )", "Remove white space from both ends.", {R"(" a b " text-trim println)", "a b"}},
      [](Task& task, Value text) { return trim(task.heap(), as_text(task, text), TrimmedEnds::Both, js::is_space); });
  words.add({"text-upper", "( text -- text )", "Put into upper case.", {R"("Straße" text-upper println)", "STRASSE"}},
            [](Task& task, Value text) { return task.runtime.string(unicode::full_upper_case(bytes_in(task, text))); });
  words.add({"text-lower", "( text -- text )", "Put into lower case.", {R"("École" text-lower println)", "école"}},
            [](Task& task, Value text) { return task.runtime.string(unicode::full_lower_case(bytes_in(task, text))); });
  words.add({"pad-left",
             "( text width character -- text )",
             "Put the character before the text, until it is so wide.",
             {R"("7" 3 "0" pad-left println)", "007"}},
            [](Task& task, Value text, Value width, Value filler) {
              String& inner = as_text(task, text);
              return js::concatenate(task.runtime, padding_for(task, inner, width, filler), inner);
            });
  words.add({"pad-right",
             "( text width character -- text )",
             "The same, after the text.",
             {R"("ab" 4 "." pad-right println)", "ab.."}},
            [](Task& task, Value text, Value width, Value filler) {
              String& inner = as_text(task, text);
              return js::concatenate(task.runtime, inner, padding_for(task, inner, width, filler));
            });
}

void add_conversion_words(Vocabulary& words) {
  words.add({"code-point", "( character -- n )", "Give a character's number.", {R"("λ" code-point println)", "955"}},
            [](Task& task, Value text) { return std::int64_t{code_point_at(single_character(task, text), 0)}; });
  words.add({"from-code-point",
             "( n -- character )",
             "Give the character with this number.",
             {"955 from-code-point println", "λ"}},
            [](Task& task, Value number) { return from_code_point(task, number); });
  words.add({"parse-number",
             "( text -- n )",
             "Read a decimal number, with or without space around it. Give null for any other text.",
             {R"(" -2.5e1 " parse-number println)", "-25"}},
            [](Task& task, Value text) { return parse_decimal(bytes_in(task, text)); });
  words.add({"to-text",
             "( x -- text )",
             "Give a number with all the digits that it needs, a list or an object as JSON, and text as it is.",
             {"2 3 / to-text println", "0.6666666666666666"}},
            [](Task& task, Value x) { return &text_form(task.runtime, x); });
  words.add({"to-fixed",
             "( n digits -- text )",
             "Give a number with this many digits after the point, from 0 to 100.",
             {"2 3 / 2 to-fixed println", "0.67"}},
            [](Task& task, Value number, Value digits) {
              const auto decimals = static_cast<int>(as_whole_within(task, digits, 0, 100, "a count of digits"));
              return task.runtime.string(with_decimals(as_number(task, number), decimals));
            });
  words.add(
      {"parse-json",
       "( text -- x )",
       "Read JSON of any depth. Other text is an error.",
       {R"("[1, [true]]" parse-json >source println)", "[1, [true]]"}},
      [](Task& task, Value text) { return js::parse_exact_json(task.runtime, bytes_in(task, text), "parse-json"); });
  words.add({"to-json",
             "( x -- text )",
             "Write JSON on one line. A cycle is an error.",
             {R"({"a": [1, null]} to-json println)", R"({"a":[1,null]})"}},
            [](Task& task, Value x) {
              const std::optional<std::string> text = js::exact_json_text(task.heap(), x);
              if (!text) throw Error{ErrorKind::Type, fmt::format("JSON cannot hold this {}.", type_name(x.type()))};
              return task.runtime.string(*text);
            });
}

}  // namespace lw::common

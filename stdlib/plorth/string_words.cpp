// The words of strings. Lengths and indices count code points.
#include "core/text/utf8.hpp"
#include "runtime/values/string_search.hpp"
#include "stdlib/plorth/characters.hpp"
#include "stdlib/plorth/intrinsics.hpp"
#include "stdlib/plorth/number_text.hpp"
#include "stdlib/plorth/text_forms.hpp"
#include "stdlib/plorth/words.hpp"
#include "stdlib/unicode.hpp"

namespace lw::plorth {
namespace {

/// An array of the values that `produce` hands to its argument.
template <class Produce>
Array* collect(Heap& heap, Produce produce) {
  Sequence items;
  produce([&](Value item) { items.append(heap, item); });
  return heap.make<Array>(items);
}

/// The offset of the first character from `offset` on whose being white space is as wanted.
std::size_t find_by_space(std::string_view text, std::size_t offset, bool wanted) {
  for (std::size_t next = offset; next < text.size() && is_white_space(utf8::decode(text, next)) != wanted;)
    offset = next;
  return offset;
}

Array* split_words(Runtime& runtime, std::string_view text) {
  return collect(runtime.heap, [&](auto add) {
    while (!(text = text.substr(find_by_space(text, 0, false))).empty()) {
      const std::size_t end = find_by_space(text, 0, true);
      add(runtime.string(text.substr(0, end)));
      text.remove_prefix(end);
    }
  });
}

Array* split_lines(Runtime& runtime, std::string_view text) {
  return collect(runtime.heap, [&](auto add) {
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
      add(runtime.string(line));
      text.remove_prefix(line.size());
      text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    }
  });
}

Value index_at(const String& text, std::optional<std::size_t> offset) {
  if (!offset) return Null{};
  return Value::integer(text.index_at(*offset, StringUnit::CodePoint));
}

bool consists_of(const String& text, bool (*is_member)(char32_t)) {
  for (std::size_t offset = 0; offset < text.size(); offset += text.character_at(offset).size()) {
    if (!is_member(code_point_at(text, offset))) return false;
  }
  return text.size() > 0;
}

template <class Convert>
String* map_characters(Task& task, const String& text, Convert convert) {
  if (text.is_ascii()) {
    std::string result(text.view());
    for (char& each : result) each = static_cast<char>(convert(static_cast<char32_t>(each)));
    return task.runtime.string(result);
  }
  std::string result;
  utf8::for_each(text.view(), [&](char32_t character) { utf8::append(result, convert(character)); });
  return task.runtime.string(result);
}

String* reversed(Task& task, std::string_view text) {
  std::string result(text.size(), ' ');
  for (std::size_t offset = 0, size = 0; offset < text.size(); offset += size) {
    size = utf8::sequence_length(text[offset]);
    text.copy(&result[text.size() - offset - size], size, offset);
  }
  return task.runtime.string(result);
}

constexpr auto peek_at_character = [](Task& task, std::int64_t index, String* text) {
  task.push(text);
  const std::optional<std::size_t> place = resolve_index(index, text->length());
  if (!place) throw Error{ErrorKind::Range, "String index out of bounds."};
  return task.runtime.string(text->character_at(text->locate(*place, StringUnit::CodePoint).offset));
};

void add_splitting_words(Vocabulary& words) {
  words.add({"chars",
             "( string -- string array )",
             "Give the characters, each as a string.",
             {"'añb' chars println", "a, ñ, b"}},
            [](Task& task, String* text) {
              return std::tuple{text, collect(task.heap(), [&](auto add) {
                                  for (std::string_view rest = text->view(); !rest.empty();) {
                                    const std::size_t size = utf8::sequence_length(rest.front());
                                    add(task.runtime.string(rest.substr(0, size)));
                                    rest.remove_prefix(size);
                                  }
                                })};
            });
  words.add({"runes", "( string -- string array )", "Give the code points.", {"'añ' runes println", "97, 241"}},
            [](Heap& heap, String* text) {
              return std::tuple{text, collect(heap, [&](auto add) {
                                  utf8::for_each(text->view(), [&](char32_t each) { add(std::int64_t{each}); });
                                })};
            });
  words.add({"words", "( string -- string array )", "Split at white space.", {"' a  b ' words println", "a, b"}},
            [](Task& task, String* text) {
              return std::tuple{text, split_words(task.runtime, text->view())};
            });
  words.add({"lines", "( string -- string array )", "Split at line ends.", {R"('a\nb\n' lines println)", "a, b"}},
            [](Task& task, String* text) {
              return std::tuple{text, split_lines(task.runtime, text->view())};
            });
}

void add_searching_words(Vocabulary& words) {
  words.add({"includes?",
             "( part string -- string flag )",
             "Tell whether the string holds part.",
             {"'b' 'abc' includes? println", "true"}},
            [](String* part, String* text) {
              return std::tuple{text, find_first(*text, part->view()).has_value()};
            });
  words.add({"starts-with?",
             "( prefix string -- string flag )",
             "Tell whether the string begins with prefix.",
             {"'ab' 'abc' starts-with? println", "true"}},
            [](String* prefix, String* text) {
              return std::tuple{text, text->common_prefix(*prefix) == prefix->size()};
            });
  words.add({"ends-with?",
             "( suffix string -- string flag )",
             "Tell whether the string ends with suffix.",
             {"'ab' 'abc' ends-with? println", "false"}},
            [](String* suffix, String* text) {
              const bool fits = suffix->size() <= text->size();
              return std::tuple{text, fits && occurs_at(*text, suffix->view(), text->size() - suffix->size())};
            });
  words.add({"index-of",
             "( part string -- string n )",
             "Give the first index of part, or null.",
             {"'a' 'banana' index-of println", "1"}},
            [](String* part, String* text) {
              return std::tuple{text, index_at(*text, find_first(*text, part->view()))};
            });
  words.add({"last-index-of",
             "( part string -- string n )",
             "Give the last index of part, or null.",
             {"'a' 'banana' last-index-of println", "5"}},
            [](String* part, String* text) {
              return std::tuple{text, index_at(*text, find_last(*text, part->view(), text->size()))};
            });

  constexpr std::string_view test = "( string -- string flag )";
  words.add(
      {"space?", test, "Tell whether there are characters, and all are white space.", {"'  ' space? println", "true"}},
      [](String* text) {
        return std::tuple{text, consists_of(*text, is_white_space)};
      });
  words.add({"lower-case?",
             test,
             "Tell whether there are characters, and all are lower case.",
             {"'aB' lower-case? println", "false"}},
            [](String* text) {
              return std::tuple{text, consists_of(*text, unicode::is_lower_case)};
            });
  words.add({"upper-case?",
             test,
             "Tell whether there are characters, and all are upper case.",
             {"'ÄB' upper-case? println", "true"}},
            [](String* text) {
              return std::tuple{text, consists_of(*text, unicode::is_upper_case)};
            });
}

void add_changing_words(Vocabulary& words) {
  constexpr std::string_view change = "( string -- string )";
  words.add({"upper-case", change, "Convert to upper case.", {"'añb' upper-case println", "AÑB"}},
            [](Task& task, String* text) { return map_characters(task, *text, raise_case); });
  words.add({"lower-case", change, "Convert to lower case.", {"'AÑB' lower-case println", "añb"}},
            [](Task& task, String* text) { return map_characters(task, *text, lower_case); });
  words.add({"swap-case", change, "Exchange upper and lower case.", {"'aB' swap-case println", "Ab"}},
            [](Task& task, String* text) {
              return map_characters(task, *text, [](char32_t each) {
                return unicode::is_lower_case(each) ? raise_case(each) : lower_case(each);
              });
            });
  words.add(
      {"capitalize", change, "Raise the first character and lower the rest.", {"'aDA' capitalize println", "Ada"}},
      [](Task& task, String* text) {
        bool is_first = true;
        return map_characters(task, *text, [&](char32_t each) {
          return std::exchange(is_first, false) ? raise_case(each) : lower_case(each);
        });
      });
  words.add({"trim", change, "Strip white space from both ends.", {"' a ' trim >source println", R"("a")"}},
            [](Heap& heap, String* text) { return trim(heap, *text, TrimmedEnds::Both, is_white_space); });
  words.add({"trim-left", change, "Strip white space from the start.", {"' a ' trim-left >source println", R"("a ")"}},
            [](Heap& heap, String* text) { return trim(heap, *text, TrimmedEnds::Start, is_white_space); });
  words.add({"trim-right", change, "Strip white space from the end.", {"' a ' trim-right >source println", R"(" a")"}},
            [](Heap& heap, String* text) { return trim(heap, *text, TrimmedEnds::End, is_white_space); });
  words.add({"reverse", change, "Reverse the characters.", {"'añb' reverse println", "bña"}},
            [](Task& task, String* text) { return reversed(task, text->view()); });
}

}  // namespace

void add_string_words(Vocabulary& words) {
  words.add(
      {"length", "( string -- string n )", "Count the characters.", {"'añb' length println", "3"}},
      [](String* text) {
        return std::tuple{text, Value::integer(text->length())};
      },
      length_intrinsic<String>());
  words.add({"@",
             "( index string -- string character )",
             "Give one character. A negative index counts from the end.",
             {"-1 'abc' @ println", "c"}},
            peek_at_character, element_intrinsic<decltype(peek_at_character)>(Type::String));
  words.add(
      {"+", "( string string -- string )", "Join two strings.", {"'ab' 'c' + println", "abc"}},
      [](Heap& heap, String* left, String* right) { return String::concatenate(heap, *left, *right); },
      Intrinsic{Op::Concatenate});
  words.add({"*", "( n string -- string )", "Repeat the string n times.", {"3 'ab' * println", "ababab"}},
            [](Task& task, std::int64_t count, String* text) {
              std::string result;
              for (std::size_t left = repeat_count(task.heap(), count, text->size()); left > 0; --left)
                result += text->view();
              return task.runtime.string(result);
            });
  add_splitting_words(words);
  add_searching_words(words);
  add_changing_words(words);

  words.add({">number", "( string -- n )", "Read a number.", {"'1e3' >number println", "1000"}}, [](String* text) {
    const std::optional<Value> number = parse_number(text->view());
    if (!number) throw Error{ErrorKind::Value, "Could not convert string to number."};
    return *number;
  });
  words.add(
      {">symbol",
       "( string -- symbol )",
       "Make the symbol with this name.",
       {"'dup' >symbol typeof println", "symbol"}},
      [](Task& task, String* text) {
        if (text->length() == 0) throw Error{ErrorKind::Value, "Cannot construct empty symbol."};
        if (!consists_of(*text, is_symbol_character)) {
          throw Error{ErrorKind::Value, fmt::format("Cannot convert {} into symbol.", to_source(task.heap(), text))};
        }
        return task.runtime.symbol(text->view());
      });
}

}  // namespace lw::plorth

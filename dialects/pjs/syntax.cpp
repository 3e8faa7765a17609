#include "dialects/pjs/syntax.hpp"

namespace lw::pjs {
namespace {

struct SyntaxWord {
  Kind kind;
  WordDoc doc;
};

constexpr SyntaxWord syntax_words[] = {
    {Kind::True, {"#t", "( -- flag )", "Push true.", {"#t log", "true"}}},
    {Kind::False, {"#f", "( -- flag )", "Push false.", {"#f log", "false"}}},
    {Kind::And,
     {",", "( x -- x? )", "Drop a true value and go on. Keep a false one and leave the body.", {"(1, 0, 2) log", "0"}}},
    {Kind::Or,
     {";",
      "( x -- x? )",
      "Drop a false value and go on. Keep a true one and leave the body. The first after an arrow just leaves.",
      {"(0; 1; 2) log", "1"}}},
    {Kind::Arrow,
     {"->",
      "( x -- )",
      "If x is false, jump past the body's next semicolon, or leave the body if there is none.",
      {"(2 1 < -> {less}; {not less}) log", "not less"}}},
    {Kind::End, {"end", "( -- )", "Leave the body.", {"[1 end 2] log", "[ 1 ]"}}},
    {Kind::EndIf, {"?end", "( x -- )", "Leave the body if x is true.", {"[1 #f ?end 2 #t ?end 3] log", "[ 1, 2 ]"}}},
    {Kind::Repeat, {"repeat", "( -- )", "Jump to the start of the body.", {"1 (dup 50 < -> 2 * repeat) log", "64"}}},
    {Kind::While,
     {"while", "( x -- )", "Jump to the start of the body if x is true.", {"1 (3 * dup 50 < while) log", "81"}}},
};

}  // namespace

std::optional<Kind> syntax_word(std::string_view name) {
  for (const SyntaxWord& word : syntax_words) {
    if (word.doc.name == name) return word.kind;
  }
  return std::nullopt;
}

WordGroup syntax_word_docs() {
  WordGroup group{"syntax words", {}};
  for (const SyntaxWord& word : syntax_words) group.words.push_back(word.doc);
  return group;
}

WordGroup form_docs() {
  return {"brackets, prefixes and tags",
          {
              {"{", "( -- string )", "Push the text up to the matching brace.", {"{a {b} c} log", "a {b} c"}},
              {"(", "( -- )", "Run the code up to the closer as a body of its own.", {"(1 end 2) 3 + log", "4"}},
              {"(:", "( -- block )", "Push the code up to the closer as a block.", {"3 (: dup *) do log", "9"}},
              {"[",
               "( -- array )",
               "Run the code up to the closer, and gather the values that it adds.",
               {"[1 2 + 4] log", "[ 3, 4 ]"}},
              {":name", "( block -- )", "Define a global word.", {"(: {Ada}) :name name log", "Ada"}},
              {":.name",
               "( block -- )",
               "Give a word to each selected object.",
               {"[object object] sel (: {Ada}) :.name [name] log", "[ 'Ada', 'Ada' ]"}},
              {".name",
               "( -- x )",
               "Read a property of the first selected object.",
               {"object {Ada} {name} set sel .name log", "Ada"}},
              {".=name",
               "( x -- )",
               "Write a property of each selected object.",
               {"object sel {Ada} .=name its log", "{ name: 'Ada' }"}},
              {"@name",
               "( -- string )",
               "Read an attribute of the first selected element. It is null if absent.",
               {"{<a name=top>} <=> {a} sel @name log", "top"}},
              {"@=name",
               "( x -- )",
               "Write an attribute of each selected element.",
               {"<a> 1 @=name </a> sel .outerHTML log", R"(<a name="1"></a>)"}},
              {"~onname",
               "( block -- )",
               "Have each such event on a selected element run the block, on a copy of the stack and the event.",
               {"(: {target} get1 log) ~onname", ""}},
              {"<name>", "( -- element )", "Make an open element and select it.", {"<name> .tagName log", "NAME"}},
              {"</name>",
               "( element x... -- element )",
               "Close the topmost open element, with the values above it as its first children.",
               {"<name> 1 2 </name> . .innerHTML log", "<name>12</name>"}},
              {"<name/>", "( -- element )", "Make a closed, empty element.", {"<name/> log", "<name>"}},
          }};
}

}  // namespace lw::pjs

// The tokens of a `.lang` file. What a bracket means depends on where it stands, so the readers ask for each in turn.
#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>

namespace lw::defined::notation {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace)

struct comment : seq<one<'#'>, star<not_one<'\n'>>> {};
/// A declaration goes on until a line starts with something other than a space or a comment.
struct gap : star<sor<blank, comment, seq<one<'\n'>, at<one<' ', '\t', '\n', '#'>>>>> {};
struct gap_between_declarations : star<sor<space, comment>> {};

struct version_mark : keyword<'l', 'a', 'n', 'g'> {};
struct rule_name : seq<identifier_first, star<sor<identifier_other, seq<one<'-'>, identifier_other>>>> {};
struct capture_label : seq<rule_name, star<blank>, one<':'>> {};
struct rule_head : seq<rule_name, gap, one<'='>, not_at<one<'>'>>> {};
/// The name of a form, a function, a setting or a dialect.
struct word : plus<not_at<string<'.', '.', '.'>>, not_one<' ', '\t', '\n', '(', ')', '[', ']', '\'', '"', '#'>> {};
struct exponent : seq<one<'e', 'E'>, opt<one<'+', '-'>>, plus<digit>> {};
struct numeral : seq<opt<one<'-'>>, plus<digit>, opt<one<'.'>, plus<digit>>, opt<exponent>> {};
struct extension : seq<one<'.'>, plus<sor<identifier_other, one<'-', '.'>>>> {};

template <char Open, char Close>
struct delimited : seq<one<Open>, until<one<Close>, sor<seq<one<'\\'>, not_one<'\n'>>, not_one<'\n'>>>> {};
struct single_quoted : delimited<'\'', '\''> {};
struct double_quoted : delimited<'"', '"'> {};
struct character_set : delimited<'[', ']'> {};
struct block : seq<three<'"'>, until<seq<three<'"'>, not_at<one<'"'>>>>> {};

}  // namespace lw::defined::notation

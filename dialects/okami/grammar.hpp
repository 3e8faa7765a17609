// The syntax of okami and PropulsionScript. It is read a token at a time, because a word that runs
// may take the following bytes for itself.
#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>

namespace lw::okami::grammar {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace)

struct white : one<' ', '\t', '\r', '\n'> {};
struct bracket : one<'[', ']'> {};
struct rest_of_line : star<not_one<'\n'>> {};
struct comment : seq<one<'\\'>, rest_of_line> {};
struct gap : star<sor<white, comment>> {};

/// What ends a word stays unread, so a bracket acts only after the word has been handled.
struct word : plus<not_at<sor<white, bracket>>, any> {};
struct token : sor<bracket, word> {};

struct script_line : seq<string<'#', '!'>, rest_of_line> {};
struct number : seq<opt<one<'+', '-'>>, plus<digit>, eof> {};

}  // namespace lw::okami::grammar

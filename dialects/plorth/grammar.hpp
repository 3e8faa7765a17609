// Plorth's syntax. The first character of an item decides what it is, so nothing ever backtracks.
#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>

#include "core/text/utf8.hpp"
#include "stdlib/plorth/characters.hpp"

namespace lw::plorth::grammar {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace)

enum class Fault {
  UnterminatedString,
  MissingEscape,
  UnterminatedEscape,
  IllegalHexEscape,
  IllegalEscape,
  UnterminatedQuote,
  UnterminatedWord,
  UnterminatedArray,
  UnterminatedObject,
  MissingKey,
  MissingColon,
  MissingValue,
  MissingName,
  MissingSymbol,
};

/// Reading stops here with a syntax error.
template <Fault>
struct fail : success {};
template <Fault F>
struct not_at_end : opt<eof, fail<F>> {};

struct symbol_character {
  using rule_t = symbol_character;
  using subs_t = empty_list;

  template <class Input>
  static bool match(Input& in) {
    std::size_t size = 0;
    if (in.empty() || !is_symbol_character(utf8::decode({in.current(), in.size()}, size))) return false;
    in.bump_in_this_line(size);
    return true;
  }
};

// clang-format off
struct comment : seq<one<'#'>, star<not_one<'\n', '\r'>>> {};
struct gap : star<sor<space, comment>> {};

struct hex_digit : seq<not_at_end<Fault::UnterminatedEscape>, sor<xdigit, fail<Fault::IllegalHexEscape>>> {};
struct code_point : rep<4, hex_digit> {};
struct escaped : one<'b', 't', 'n', 'f', 'r', '"', '\'', '\\', '/'> {};
struct escape : seq<one<'\\'>, not_at_end<Fault::MissingEscape>,
                    sor<escaped, seq<one<'u'>, code_point>, fail<Fault::IllegalEscape>>> {};

template <char Mark> struct open_string : one<Mark> {};
template <char Mark> struct plain_text : plus<not_one<Mark, '\\'>> {};
template <char Mark> struct marked : seq<open_string<Mark>,
                                         until<one<Mark>, not_at_end<Fault::UnterminatedString>, sor<escape, plain_text<Mark>>>> {};
struct text : sor<marked<'"'>, marked<'\''>> {};

struct symbol : plus<symbol_character> {};
struct item;

template <char Opener> struct open : one<Opener> {};
/// Parts up to the closer, with gaps around them.
template <char Closer, Fault Unterminated, class... Part>
struct up_to : seq<gap, until<one<Closer>, not_at_end<Unterminated>, Part..., gap>> {};
template <char Closer, Fault Unterminated, class... Part>
struct list_up_to : up_to<Closer, Unterminated, Part..., gap, sor<one<','>, at<one<Closer>>, fail<Unterminated>>> {};

struct property : seq<sor<text, fail<Fault::MissingKey>>, gap, not_at_end<Fault::UnterminatedObject>,
                      sor<one<':'>, fail<Fault::MissingColon>>, gap, not_at_end<Fault::MissingValue>, item> {};
struct name : seq<gap, not_at_end<Fault::MissingName>, sor<symbol, fail<Fault::MissingSymbol>>> {};

struct quote : seq<open<'('>, up_to<')', Fault::UnterminatedQuote, item>> {};
struct array : seq<open<'['>, list_up_to<']', Fault::UnterminatedArray, item>> {};
struct object : seq<open<'{'>, list_up_to<'}', Fault::UnterminatedObject, property>> {};
struct definition : seq<open<':'>, name, up_to<';', Fault::UnterminatedWord, item>> {};

struct item : sor<text, quote, array, object, definition, symbol, fail<Fault::MissingSymbol>> {};
struct program : seq<gap, until<eof, item, gap>> {};
// clang-format on

}  // namespace lw::plorth::grammar

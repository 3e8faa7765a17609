// PJS's tokens. The reader pairs the brackets, so no rule is recursive.
#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>
#include <tao/pegtl/utf8.hpp>

#include "dialects/pjs/syntax.hpp"

namespace lw::pjs::grammar {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace)
namespace unicode = tao::pegtl::utf8;

/// From a brace to the one that matches it.
struct text {
  using rule_t = text;
  using subs_t = empty_list;

  template <class Input>
  static bool match(Input& in) {
    if (in.empty() || in.peek_char() != '{') return false;
    std::size_t depth = 0;
    for (std::size_t offset = 0; offset < in.size(); ++offset) {
      if (in.peek_char(offset) == '{') ++depth;
      if (in.peek_char(offset) == '}' && --depth == 0) {
        in.bump(offset + 1);
        return true;
      }
    }
    return false;
  }
};

// clang-format off
struct white : sor<space, unicode::range<0x2000, 0x200A>,
                   unicode::one<0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF>> {};
struct delimiter : sor<white, one<'(', ')', '[', ']', '{', '}', ',', ';'>> {};

/// A period is part of a name only if something other than periods follows it.
struct name_part : seq<star<one<'.'>>, not_at<delimiter>, any> {};
struct name : plus<name_part> {};
struct periods : plus<one<'.'>> {};

struct sign : opt<one<'+', '-'>> {};
struct digits : plus<digit> {};
struct number : seq<sign, digits, opt<one<'.'>, digits>, opt<one<'e', 'E'>, sign, digits>, not_at<name_part>> {};

struct tag_name : seq<alpha, star<sor<alnum, one<'-'>>>> {};
struct tag : seq<one<'<'>, sor<seq<one<'/'>, tag_name>, seq<tag_name, opt<one<'/'>>>>, one<'>'>, not_at<name_part>> {};

template <Kind, char... Prefix> struct prefixed : seq<string<Prefix...>, name> {};
struct prefixed_word : sor<prefixed<Kind::DefineOwn, ':', '.'>,
                           prefixed<Kind::Define, ':'>,
                           if_then_else<at<string<'@', '='>>, prefixed<Kind::WriteAttribute, '@', '='>,
                                                              prefixed<Kind::ReadAttribute, '@'>>,
                           if_then_else<at<string<'.', '='>>, prefixed<Kind::WriteProperty, '.', '='>,
                                                              prefixed<Kind::ReadProperty, '.'>>,
                           prefixed<Kind::Handler, '~', 'o', 'n'>> {};
struct word : sor<one<',', ';'>, name> {};

template <Kind, char... Mark> struct opener : string<Mark...> {};
struct closer : one<')', ']', '}'> {};
struct bracket : sor<opener<Kind::Block, '(', ':'>, opener<Kind::Group, '('>, opener<Kind::Array, '['>, closer> {};
struct unclosed_text : one<'{'> {};

struct token : sor<text, unclosed_text, bracket, number, tag, prefixed_word, word, periods> {};
struct script_line : seq<string<'#', '!'>, star<not_one<'\n'>>> {};
struct program : seq<opt<script_line>, until<eof, sor<white, token>>> {};
// clang-format on

}  // namespace lw::pjs::grammar

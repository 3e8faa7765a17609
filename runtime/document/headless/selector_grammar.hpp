// The grammar of CSS selectors. A choice is settled by its first characters, so no action is ever undone.
#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>
#include <tao/pegtl/utf8.hpp>

namespace lw::headless::grammar {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace)

// clang-format off
struct Gap : star<space> {};

struct HexEscape : seq<xdigit, rep_opt<5, xdigit>, opt<space>> {};
struct Escape : seq<one<'\\'>, sor<HexEscape, not_one<'\n'>>> {};
struct NameStart : sor<identifier_first, tao::pegtl::utf8::range<0x80, 0x10FFFF>, Escape> {};
struct Name : seq<sor<two<'-'>, seq<opt<one<'-'>>, NameStart>>, star<sor<NameStart, digit, one<'-'>>>> {};

struct TypeName : Name {};
struct IdName : Name {};
struct ClassName : Name {};

struct AttributeName : Name {};
struct Comparison : seq<opt<one<'~', '|', '^', '$', '*'>>, one<'='>> {};
struct BareValue : Name {};
template <char Quote> struct QuotedValue : star<sor<Escape, not_one<Quote, '\\', '\n'>>> {};
template <char Quote> struct Quoted : if_must<one<Quote>, QuotedValue<Quote>, one<Quote>> {};
struct IgnoreCase : one<'i', 'I'> {};
struct Compared : if_must<Comparison, Gap, sor<Quoted<'"'>, Quoted<'\''>, BareValue>, Gap, opt<IgnoreCase, Gap>> {};
struct AttributeTest : if_must<one<'['>, Gap, AttributeName, Gap, opt<Compared>, one<']'>> {};

struct Sign : one<'+', '-'> {};
struct Odd : TAO_PEGTL_ISTRING("odd") {};
struct Even : TAO_PEGTL_ISTRING("even") {};
struct Step : seq<opt<Sign>, star<digit>, one<'n', 'N'>> {};
struct Offset : seq<Sign, Gap, plus<digit>> {};
struct Index : seq<opt<Sign>, plus<digit>> {};
struct Formula : sor<Odd, Even, seq<Step, Gap, opt<Offset>>, Index> {};

struct Siblings : sor<TAO_PEGTL_ISTRING("child"), TAO_PEGTL_ISTRING("of-type")> {};
struct NthName : seq<TAO_PEGTL_ISTRING("nth-"), opt<TAO_PEGTL_ISTRING("last-")>, Siblings, one<'('>> {};
struct Nth : if_must<NthName, Gap, Formula, Gap, one<')'>> {};
struct End : seq<sor<TAO_PEGTL_ISTRING("first-"), TAO_PEGTL_ISTRING("last-"), TAO_PEGTL_ISTRING("only-")>, Siblings> {};

struct List;
struct OpenNot : TAO_PEGTL_ISTRING("not(") {};
struct OpenIs : sor<TAO_PEGTL_ISTRING("is("), TAO_PEGTL_ISTRING("where(")> {};
struct Close : one<')'> {};
struct Nested : if_must<sor<OpenNot, OpenIs>, List, Close> {};
struct StateName : Name {};

struct Subclass : sor<if_must<one<'#'>, IdName>, if_must<one<'.'>, ClassName>, AttributeTest,
                      if_must<one<':'>, sor<Nth, End, Nested, StateName>>> {};
struct Tests : sor<seq<sor<one<'*'>, TypeName>, star<Subclass>>, plus<Subclass>> {};

struct Joint : sor<seq<Gap, one<'>', '+', '~'>, Gap>, seq<plus<space>, not_at<sor<one<',', ')'>, eof>>>> {};
struct StartSelector : success {};
struct Chain : seq<StartSelector, Gap, Tests, star<if_must<Joint, Tests>>, Gap> {};
struct List : list_must<Chain, one<','>> {};
struct Whole : must<List, eof> {};
// clang-format on

}  // namespace lw::headless::grammar

// oh's tokens and atoms. There is no more grammar than this: all other syntax is words that read.
#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>
#include <tao/pegtl/utf8.hpp>

namespace lw::oh::grammar {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace)
namespace unicode = tao::pegtl::utf8;

struct white : sor<space, unicode::one<0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF>,
                   unicode::range<0x2000, 0x200A>> {};
struct gap : star<white> {};
struct single : one<'(', ')', '[', ']', '{', '}', '"', '`'> {};
struct token : sor<single, plus<not_at<sor<white, single>>, any>> {};
struct rest_of_line : star<not_one<'\n'>> {};
struct script_line : seq<string<'#', '!'>, rest_of_line> {};

struct number : seq<opt<one<'-'>>, plus<digit>, opt<one<'.'>, star<digit>>, eof> {};

}  // namespace lw::oh::grammar

// JSON as ECMAScript reads it. A library's parser refuses two things that this takes: half of a surrogate pair, and a
// number beyond the range of doubles.
#include <fmt/core.h>

#include <charconv>

#include "core/text/utf8.hpp"
#include "stdlib/js_values/json.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

/// It keeps the open containers in a list, so that any depth will do.
class Parser {
 public:
  Parser(Runtime& runtime, std::string_view text, std::string_view what, bool is_exact)
      : runtime_(runtime), text_(text), what_(what), is_exact_(is_exact) {}

  Value parse() && {
    const Value result = begin_value();
    while (!open_.empty()) read_next_part();
    skip_space();
    if (offset_ < text_.size()) fail();
    return result;
  }

 private:
  /// An array or an object is still empty, and open.
  Value begin_value() {
    skip_space();
    if (take('[')) return open_.emplace_back(make_array(runtime_.heap));
    if (take('{')) return open_.emplace_back(make_object(runtime_.heap));
    if (take('"')) return rest_of_string();
    if (take_word("true")) return true;
    if (take_word("false")) return false;
    if (take_word("null")) return Null{};
    return number();
  }

  void read_next_part() {
    auto* array = open_.back().get_if<Array>();
    auto* object = open_.back().get_if<Object>();
    skip_space();
    if (take(array != nullptr ? ']' : '}')) return open_.pop_back();
    if ((array != nullptr ? array->size() : object->size()) > 0) expect(',');
    if (array != nullptr) return array->elements.append(runtime_.heap, begin_value());
    expect('"');
    String* key = rest_of_string();
    expect(':');
    object->set(runtime_, key, begin_value());
  }

  String* rest_of_string() {
    std::string string;
    while (!take('"')) {
      if (static_cast<unsigned char>(next()) < 0x20) fail();
      if (take('\\')) {
        utf8::append(string, rest_of_escape());
      } else {
        string += text_[offset_++];
      }
    }
    return make_string(runtime_, string);
  }

  char32_t rest_of_escape() {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::u32string_view meanings = U"\"\\/\b\f\n\r\t";
    if (take('u')) return code_unit();
    const std::size_t index = letters.find(next());
    if (index == std::string_view::npos) fail();
    ++offset_;
    return meanings[index];
  }

  char32_t code_unit() {
    constexpr std::size_t digit_count = 4;
    const std::string_view digits = text_.substr(offset_, digit_count);
    std::uint32_t unit = 0;
    const auto count = static_cast<std::size_t>(
        std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr - digits.data());
    offset_ += count;
    if (count < digit_count) fail();
    return unit;
  }

  Value number() {
    const std::size_t start = offset_;
    take('-');
    if (!take('0')) expect_digits();
    if (take('.')) expect_digits();
    if (take('e') || take('E')) {
      if (!take('+')) take('-');
      expect_digits();
    }
    if (std::int64_t whole = 0; is_exact_) {
      const auto [end, failure] = std::from_chars(text_.data() + start, text_.data() + offset_, whole);
      if (failure == std::errc{} && end == text_.data() + offset_) return whole;
    }
    return UnifiedNumber{parse_leading_float(text_.substr(start, offset_ - start))};
  }

  /// At the end it is a zero, which JSON allows nowhere.
  [[nodiscard]] char next() const { return offset_ < text_.size() ? text_[offset_] : '\0'; }

  bool take(char wanted) {
    if (next() != wanted) return false;
    ++offset_;
    return true;
  }

  bool take_word(std::string_view word) {
    if (!text_.substr(offset_).starts_with(word)) return false;
    offset_ += word.size();
    return true;
  }

  void skip_space() {
    while (next() == ' ' || next() == '\n' || next() == '\t' || next() == '\r') ++offset_;
  }

  void expect(char wanted) {
    skip_space();
    if (!take(wanted)) fail();
  }

  void expect_digits() {
    const std::size_t start = offset_;
    while (next() >= '0' && next() <= '9') ++offset_;
    if (offset_ == start) fail();
  }

  [[noreturn]] void fail() const {
    throw Error{ErrorKind::Syntax, fmt::format("{}: invalid JSON at byte {}.", what_, offset_ + 1)};
  }

  Runtime& runtime_;
  std::string_view text_;
  std::string_view what_;
  bool is_exact_;
  std::size_t offset_ = 0;
  std::vector<Value> open_;
};

}  // namespace

Value parse_json(Runtime& runtime, std::string_view text, std::string_view what) {
  return Parser(runtime, text, what, false).parse();
}

Value parse_exact_json(Runtime& runtime, std::string_view text, std::string_view what) {
  return Parser(runtime, text, what, true).parse();
}

}  // namespace lw::js

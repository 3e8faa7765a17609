// The functions of `window` that encode text for a URL or in Base64, and decode it.
#include <fmt/core.h>

#include <charconv>

#include "core/text/base64.hpp"
#include "core/text/url_text.hpp"
#include "core/text/utf8.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

/// No URI holds these as they are.
constexpr std::string_view unsafe_marks = " \"%<>[\\]^`{|}";
/// These divide a URI into its components.
constexpr std::string_view delimiters = "#$&+,/:;=?@";

Value encode_uri(const MethodCall& call, std::string_view more_to_escape) {
  const std::string_view text = call.text(0);
  if (!utf8::is_valid(text)) call.refuse(ErrorKind::Value, "text that holds no half of a surrogate pair");
  return call.runtime().string(percent_encode(text, std::string(unsafe_marks).append(more_to_escape)));
}

/// The number that follows `prefix` at the start of the text, in so many hexadecimal digits.
std::optional<char32_t> escaped_code(std::string_view text, std::string_view prefix, std::size_t digit_count) {
  if (!text.starts_with(prefix) || text.size() < prefix.size() + digit_count) return std::nullopt;
  const char* digits = text.data() + prefix.size();
  std::uint32_t code = 0;
  if (std::from_chars(digits, digits + digit_count, code, 16).ptr != digits + digit_count) return std::nullopt;
  return code;
}

/// Decodes the escapes at the front of the text, and removes them. Together they must be UTF-8.
std::string take_escapes(const MethodCall& call, std::string_view& text, std::string_view left_escaped) {
  constexpr std::size_t escape_size = 3;
  std::string bytes;
  for (; text.starts_with('%'); text.remove_prefix(escape_size)) {
    const std::optional<char32_t> code = escaped_code(text, "%", 2);
    if (!code) call.refuse(ErrorKind::Value, "two hexadecimal digits after each %");
    const auto byte = static_cast<char>(*code);
    bytes +=
        left_escaped.find(byte) == std::string_view::npos ? std::string_view(&byte, 1) : text.substr(0, escape_size);
  }
  if (!utf8::is_valid(bytes)) call.refuse(ErrorKind::Value, "escapes that spell UTF-8");
  return bytes;
}

Value decode_uri(const MethodCall& call, std::string_view left_escaped) {
  std::string decoded;
  for (std::string_view rest = call.text(0); !rest.empty();) {
    const std::string_view plain = rest.substr(0, rest.find('%'));
    rest.remove_prefix(plain.size());
    decoded.append(plain).append(take_escapes(call, rest, left_escaped));
  }
  return call.runtime().string(decoded);
}

/// Older than `encodeURIComponent`, it escapes UTF-16 units.
Value escape(const MethodCall& call) {
  constexpr std::string_view escaped_marks = " !\"#$%&'(),:;<=>?[\\]^`{|}~";
  const Units units(call.task, call.string(0));
  std::string text;
  for (std::size_t index = 0; index < units.size(); ++index) {
    const std::uint32_t unit = units.at(index);
    text += unit > 0xFF ? fmt::format("%u{:04X}", unit)
                        : percent_encode(std::string(1, static_cast<char>(unit)), escaped_marks);
  }
  return call.runtime().string(text);
}

Value unescape(const MethodCall& call) {
  const std::string_view text = call.text(0);
  std::string decoded;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::string_view rest = text.substr(offset);
    const std::string_view prefix = rest.starts_with("%u") ? "%u" : "%";
    const std::size_t digit_count = 2 * prefix.size();
    const std::optional<char32_t> code = escaped_code(rest, prefix, digit_count);
    if (code) offset += prefix.size() + digit_count;
    utf8::append(decoded, code ? *code : utf8::decode(text, offset));
  }
  return make_string(call.runtime(), decoded);
}

// For these two, each character stands for a byte.

Value encode_base64(const MethodCall& call) {
  if (call.arguments.empty()) call.refuse(ErrorKind::Type, "text");
  std::string bytes;
  utf8::for_each(call.text(0), [&](char32_t each) {
    if (each > 0xFF) {
      call.refuse(ErrorKind::Value, "characters up to U+00FF",
                  "for the bytes of UTF-8, pass the text through encodeURIComponent and unescape first");
    }
    bytes += static_cast<char>(each);
  });
  return call.runtime().string(to_base64(bytes));
}

Value decode_base64(const MethodCall& call) {
  const std::optional<std::string> bytes = from_base64(call.text(0));
  if (!bytes) call.refuse(ErrorKind::Value, "text in Base64");
  std::string text;
  for (const char byte : *bytes) utf8::append(text, static_cast<unsigned char>(byte));
  return call.runtime().string(text);
}

constexpr auto encoders = std::to_array<Method>({
    {"encodeURI", [](const MethodCall& call) { return encode_uri(call, ""); }, 1},
    {"encodeURIComponent", [](const MethodCall& call) { return encode_uri(call, delimiters); }, 1},
    {"decodeURI", [](const MethodCall& call) { return decode_uri(call, delimiters); }, 1},
    {"decodeURIComponent", [](const MethodCall& call) { return decode_uri(call, ""); }, 1},
    {"escape", escape, 1},
    {"unescape", unescape, 1},
    {"btoa", encode_base64, 1},
    {"atob", decode_base64, 1},
});

}  // namespace

Methods encoding_functions() { return encoders; }

}  // namespace lw::js

#include "stdlib/js_values/mime_type.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"

namespace lw::js {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
/// Each is compared with all before it.
constexpr std::size_t max_parameters = 100;

/// Like `split`, but a separator inside double quotes is text.
std::vector<std::string_view> split_outside_quotes(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_quoted && text[at] == '\\') {
      ++at;
    } else if (text[at] == '"') {
      is_quoted = !is_quoted;
    } else if (!is_quoted && text[at] == separator) {
      pieces.push_back(text.substr(start, at - start));
      start = at + 1;
    }
  }
  pieces.push_back(text.substr(start));
  return pieces;
}

std::string unquoted(std::string_view value) {
  if (!value.starts_with('"')) return std::string(value);
  std::string text;
  for (std::size_t at = 1; at < value.size() && value[at] != '"'; ++at) {
    if (value[at] == '\\' && at + 1 < value.size()) ++at;
    text += value[at];
  }
  return text;
}

std::string quoted_if_needed(const std::string& value) {
  if (is_http_token(value)) return value;
  std::string text = "\"";
  for (const char byte : value) {
    if (byte == '"' || byte == '\\') text += '\\';
    text += byte;
  }
  return text + '"';
}

const std::string* parameter_of(const MimeType& type, std::string_view name) {
  for (const auto& [key, value] : type.parameters) {
    if (key == name) return &value;
  }
  return nullptr;
}

}  // namespace

bool is_http_token(std::string_view text) {
  constexpr std::string_view others = "0123456789!#$%&'*+-.^_`|~";
  return !text.empty() && std::all_of(text.begin(), text.end(),
                                      [&](char byte) { return is_ascii_letter(byte) || others.find(byte) != nowhere; });
}

std::optional<MimeType> MimeType::parse(std::string_view text) {
  const std::vector<std::string_view> parts = split_outside_quotes(text, ';');
  MimeType type{ascii_lower(trim(parts.front()))};
  const std::vector<std::string_view> halves = split(type.essence, '/');
  if (halves.size() != 2 || !is_http_token(halves[0]) || !is_http_token(halves[1])) return std::nullopt;
  for (std::size_t index = 1; index < parts.size() && type.parameters.size() < max_parameters; ++index) {
    const std::string_view part = trim(parts[index]);
    const std::size_t equals = part.find('=');
    std::string name = ascii_lower(part.substr(0, equals));
    if (equals == nowhere || part.size() == equals + 1 || !is_http_token(name)) continue;
    if (parameter_of(type, name) != nullptr) continue;
    type.parameters.emplace_back(std::move(name), unquoted(part.substr(equals + 1)));
  }
  return type;
}

MimeType MimeType::from_header(std::string_view value) {
  MimeType last;
  for (const std::string_view piece : split_outside_quotes(value, ',')) {
    std::optional<MimeType> type = parse(piece);
    if (!type || type->essence == "*/*") continue;
    if (type->essence != last.essence || !type->charset().empty()) last = std::move(*type);
  }
  return last;
}

std::string MimeType::charset() const {
  const std::string* label = parameter_of(*this, "charset");
  return label == nullptr ? "" : ascii_lower(trim(*label, "' \t"));
}

std::string MimeType::text() const {
  std::string written = essence;
  for (const auto& [name, value] : parameters) written.append(";" + name + "=").append(quoted_if_needed(value));
  return written;
}

}  // namespace lw::js

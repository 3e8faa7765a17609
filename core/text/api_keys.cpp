#include "core/text/api_keys.hpp"

#include <algorithm>
#include <set>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"

namespace lw {
namespace {

constexpr std::size_t shortest_openai_key = 20;
/// Each is searched for in the whole text, so a limit keeps the time linear. Any more are hidden only where they are
/// set.
constexpr std::size_t most_keys_followed = 64;

/// Each is a part of the text that was searched.
using Parts = std::vector<std::string_view>;

std::string_view skip_space(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(ascii_space), text.size()));
}

/// From what follows the attribute's name in markup, as in `="KEY"`.
std::string_view value_after(std::string_view text) {
  text = skip_space(text);
  if (!text.starts_with('=')) return {};
  text = skip_space(text.substr(1));
  if (text.starts_with('"') || text.starts_with('\'')) return text.substr(1, text.find(text.front(), 1) - 1);
  return text.substr(0, text.find_first_of(" \t\n\f\r\"'<>"));
}

/// From what precedes the attribute's name in PJS, as in `{KEY} @=`.
std::string_view value_before(std::string_view text) {
  if (!text.ends_with("@=")) return {};
  text = trim_right(text.substr(0, text.size() - 2));
  if (!text.ends_with('}')) return {};
  text.remove_suffix(1);
  const std::size_t brace = text.find_last_of("{}");
  return brace != std::string_view::npos && text[brace] == '{' ? text.substr(brace + 1) : std::string_view();
}

Parts attribute_values(std::string_view text) {
  const std::string lower = ascii_lower(text);
  Parts values;
  for (std::size_t at = 0; (at = lower.find(api_key_attribute, at)) != std::string_view::npos;
       at += api_key_attribute.size()) {
    std::string_view value = trim(value_after(text.substr(at + api_key_attribute.size())));
    if (value.empty()) value = trim(value_before(text.substr(0, at)));
    if (!value.empty()) values.push_back(value);
  }
  return values;
}

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_key_byte(char byte) { return is_ascii_letter(byte) || is_digit(byte) || byte == '-' || byte == '_'; }

/// The digit tells a key from a name such as `sk-folding-cube-spinner`.
void add_openai_keys(std::string_view text, Parts& keys) {
  for (std::size_t at = 0, end = 0; (at = text.find("sk-", end)) != std::string_view::npos;) {
    for (end = at; end < text.size() && is_key_byte(text[end]);) ++end;
    const std::string_view word = text.substr(at, end - at);
    const bool is_whole = at == 0 || !is_key_byte(text[at - 1]);
    if (is_whole && word.size() >= shortest_openai_key && std::any_of(word.begin(), word.end(), is_digit))
      keys.push_back(word);
  }
}

/// Tells for each byte whether it lies in one of the `parts`, in a copy of one, or in one of the `known_keys`.
std::vector<bool> secret_bytes(std::string_view text, Parts parts, const std::vector<std::string>& known_keys = {}) {
  std::set<std::string_view> followed;
  const auto follow = [&](std::string_view key) {
    if (key.size() >= shortest_real_key && followed.size() < most_keys_followed) followed.insert(key);
  };
  for (const std::string& key : known_keys) follow(trim(key));
  for (const std::string_view part : parts) follow(part);
  for (const std::string_view key : followed) {
    for (std::size_t at = 0; (at = text.find(key, at)) != std::string_view::npos; at += key.size())
      parts.push_back(text.substr(at, key.size()));
  }
  std::vector<bool> is_secret(text.size());
  for (const std::string_view part : parts)
    std::fill_n(is_secret.begin() + (part.data() - text.data()), part.size(), true);
  return is_secret;
}

}  // namespace

SourcePtr with_api_keys_hidden(const SourcePtr& source) {
  Parts keys = attribute_values(source->text());
  add_openai_keys(source->text(), keys);
  if (keys.empty()) return source;
  const std::vector<bool> is_secret = secret_bytes(source->text(), std::move(keys));
  std::string shown(source->text());
  for (std::size_t at = 0; at < shown.size(); ++at) {
    // Keys are printable ASCII. Any other byte stays, and with it every line and column.
    if (is_secret[at] && shown[at] > ' ' && shown[at] <= '~') shown[at] = '*';
  }
  return Source::make_embedded(Source::make(source->name(), std::move(shown)), std::string(source->text()), {{0, 0}});
}

std::string without_api_keys(std::string_view markup, const std::vector<std::string>& known_keys) {
  const std::vector<bool> is_secret = secret_bytes(markup, attribute_values(markup), known_keys);
  std::string safe;
  for (std::size_t at = 0; at < markup.size(); ++at) {
    if (!is_secret[at]) {
      safe += markup[at];
    } else if (at == 0 || !is_secret[at - 1]) {
      safe += "***";
    }
  }
  return safe;
}

}  // namespace lw

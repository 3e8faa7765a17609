#include "stdlib/pjs/model_account.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/text/api_keys.hpp"
#include "core/text/split.hpp"
#include "stdlib/js_values/resources.hpp"

namespace lw::pjs {
namespace {

/// A model may think for minutes before it sends its first byte.
constexpr int max_answer_ms = 300'000;

std::optional<std::string> attribute_of(const DomNode* body, std::string_view name) {
  return body == nullptr ? std::nullopt : body->attribute(name);
}

const char* how_to_give_key(Host& host, bool page_names_server) {
  if (host.browser() != nullptr) return "set the body's openai-api-key attribute";
  if (page_names_server) return "a page that has openai-base-url must have its own openai-api-key";
  return "set OPENAI_API_KEY, or the body's openai-api-key attribute, which wins even if it is empty";
}

bool is_word_byte(std::string_view text, std::size_t offset) {
  return offset < text.size() && std::isalnum(static_cast<unsigned char>(text[offset])) != 0;
}

}  // namespace

ModelAccount::ModelAccount(Host& host, const DomNode* body)
    : text_model_(attribute_of(body, "openai-model-name").value_or("gpt-4o-mini")),
      image_model_(attribute_of(body, "openai-image-model").value_or("gpt-image-2")) {
  const std::optional<std::string> page_url = attribute_of(body, "openai-base-url");
  std::optional<std::string> key = attribute_of(body, api_key_attribute);
  // Otherwise any page could have the user's key sent to its author.
  if (!key && !page_url) key = host.environment(std::string(api_key_variable));
  key_ = trim(key.value_or(""));
  if (key_.empty()) {
    throw Error{ErrorKind::Value, "gen has no API key."}.with_hint(how_to_give_key(host, page_url.has_value()));
  }

  const std::string user_url = host.environment("OPENAI_BASE_URL").value_or("");
  base_url_ = trim_right(trim(page_url.value_or(user_url.empty() ? "https://api.openai.com/v1" : user_url)), "/");
  if (!js::is_web_url(base_url_)) {
    throw Error{ErrorKind::Value,
                fmt::format("The base URL of gen must start with http:// or https://, but it is '{}'.",
                            safe_message(base_url_))};
  }
}

HttpRequest ModelAccount::request(std::string_view path, std::string json) const {
  return {.url = fmt::format("{}/{}", base_url_, path),
          .body = std::move(json),
          .headers = {{"Content-Type", "application/json"}, {"Authorization", "Bearer " + key_}},
          .max_total_ms = max_answer_ms};
}

std::string ModelAccount::with_key_as(std::string_view text, std::string_view mask) const {
  std::string safe;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = text.find(key_, at)) != std::string_view::npos; at += key_.size()) {
    const bool is_inside_word = (at > 0 && is_word_byte(text, at - 1)) || is_word_byte(text, at + key_.size());
    if (key_.size() < shortest_real_key && is_inside_word) continue;
    safe.append(text.substr(copied, at - copied)).append(mask);
    copied = at + key_.size();
  }
  return safe.append(text.substr(copied));
}

std::string ModelAccount::safe_message(std::string_view text) const { return with_key_as(text, "***"); }

Place ModelAccount::safe_place(const Place& place) const {
  if (!place) return place;
  const Span span = place.span();
  const Span line = span.source->line_around(span.begin);
  const SourcePtr masked = Source::make(place.file(), with_key_as(line.text(), std::string(key_.size(), '*')),
                                        ColumnUnit::CodePoint, span.source->position(line.begin));
  return masked->span(span.begin - line.begin, std::min(span.end, line.end) - line.begin);
}

std::string ModelAccount::safe_answer(std::string text) const {
  return key_.size() < shortest_real_key ? std::move(text) : safe_message(text);
}

}  // namespace lw::pjs

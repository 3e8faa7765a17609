#include "stdlib/js_values/data_url.hpp"

#include "core/text/ascii_case.hpp"
#include "core/text/base64.hpp"
#include "core/text/split.hpp"
#include "core/text/url_text.hpp"
#include "stdlib/js_values/mime_type.hpp"

namespace lw::js {
namespace {

constexpr std::string_view scheme_prefix = "data:";

/// What follows the scheme, escaped as a URL's parser leaves it, without the fragment.
std::string after_scheme(std::string_view url) {
  const std::string clean = clean_url(url);
  const std::string_view rest = std::string_view(clean).substr(0, clean.find('#')).substr(scheme_prefix.size());
  const std::size_t query = std::min(rest.find('?'), rest.size());
  return percent_encode(rest.substr(0, query)) + percent_encode(rest.substr(query), " \"<>");
}

}  // namespace

bool is_data_url(std::string_view url) { return url_scheme(url) == "data"; }

Resource read_data_url(std::string_view url) {
  const std::string rest = after_scheme(url);
  const std::size_t comma = rest.find(',');
  if (comma == std::string::npos) return {.reply = {.failure = "a data URL needs a comma before its content"}};
  std::string label(trim(std::string_view(rest).substr(0, comma)));
  std::optional<std::string> body = percent_decode(std::string_view(rest).substr(comma + 1));

  const std::size_t semicolon = label.rfind(';');
  if (semicolon != std::string::npos && equal_ignoring_case(trim(label.substr(semicolon + 1)), "base64")) {
    label.erase(semicolon);
    body = from_base64(*body);
  }
  if (!body) return {.reply = {.failure = "its content is not Base64"}};

  const std::optional<MimeType> type = MimeType::parse(label.starts_with(';') ? "text/plain" + label : label);
  Resource resource = resource_in({.status = 200,
                                   .status_text = "OK",
                                   .url = std::string(scheme_prefix) + rest,
                                   .headers = {{"content-type", type ? type->text() : "text/plain;charset=US-ASCII"}},
                                   .body = std::move(*body)},
                                  url);
  if (!type) resource.charset.clear();  // Nobody chose that label, and `data:,café` is UTF-8.
  return resource;
}

}  // namespace lw::js

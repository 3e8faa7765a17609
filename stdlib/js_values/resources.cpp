#include "stdlib/js_values/resources.hpp"

#include "core/text/charset.hpp"
#include "core/text/decode.hpp"
#include "core/text/url_text.hpp"
#include "stdlib/js_values/data_url.hpp"
#include "stdlib/js_values/mime_type.hpp"

namespace lw::js {
namespace {

std::string charset_of(const MimeType& type, std::string_view body) {
  if (type.is_json()) return "";  // It is UTF-8 by definition, and old servers label everything as Latin-1.
  if (!type.charset().empty() || type.essence != "text/html") return type.charset();
  std::string declared = declared_charset(body);
  if (declared.starts_with("utf-16")) declared.clear();  // The tag was read as ASCII, so that cannot be true.
  return declared;
}

Resource read_file(Host& host, std::string_view folder, std::string_view url) {
  const std::string path =
      std::string(url.starts_with('/') ? "" : folder) + percent_decode(url.substr(0, url.find_first_of("?#")));
  const std::string address(url.substr(0, url.find('#')));
  if (path.find('\0') != std::string::npos || !host.is_file(path)) {
    return resource_in({.status = 404, .status_text = "Not Found", .url = address}, url);
  }
  HttpReply reply{.status = 200, .status_text = "OK", .url = address, .body = host.read_file(path)};
  reply.headers.emplace_back("content-length", std::to_string(reply.body.size()));
  if (path.ends_with(".json")) reply.headers.emplace_back("content-type", "application/json");
  return resource_in(std::move(reply), host.real_path(path));
}

}  // namespace

std::string Resource::text() const { return decode_data(reply.body, charset); }

SourcePtr Resource::source() && {
  const bool needs_label = is_windows_1252(charset) || charset.starts_with("utf-16");
  return decode_source(std::move(name), needs_label ? text() : std::move(reply.body));
}

bool is_web_url(std::string_view url) {
  const std::string scheme = url_scheme(url);
  return scheme == "http" || scheme == "https";
}

bool is_file_url(std::string_view url) { return !is_web_url(url) && !is_data_url(url); }

bool takes_request(Host& host, std::string_view url) {
  return is_web_url(url) || (host.browser() != nullptr && !is_data_url(url));
}

Resource read_resource(Host& host, std::string_view folder, std::string_view url) {
  return is_data_url(url) ? read_data_url(url) : read_file(host, folder, url);
}

Resource resource_in(HttpReply reply, std::string_view url) {
  const MimeType type = MimeType::from_header(header_value(reply.headers, "content-type").value_or(""));
  std::string charset = charset_of(type, reply.body);
  reply.failure = decode_data(reply.failure);
  return {
      .reply = std::move(reply), .name = std::string(url), .charset = std::move(charset), .is_json = type.is_json()};
}

}  // namespace lw::js

#include "tools/web/host/web_host.hpp"

#include <emscripten.h>
#include <fmt/core.h>

#include "core/limits.hpp"
#include "tools/web/host/browser_document.hpp"
#include "tools/web/host/real_browser.hpp"

namespace lw {

Document* Host::make_document(Heap& /*heap*/, const SourcePtr& /*page*/) {
  throw Error{ErrorKind::Io, "There is no document here."};
}

namespace web {

void WebHost::write(Stream stream, std::string_view bytes) {
  if (stream == Stream::Errors) {
    flush();
    call_js(world_, "write", "errors", js_bytes(bytes));
    return;
  }
  output_ += bytes;
  // Whole lines go at once, since a program that never ends never flushes.
  constexpr std::size_t longest_held = 4096;
  if (bytes.find('\n') != std::string_view::npos || output_.size() > longest_held) flush();
}

void WebHost::flush() {
  if (!output_.empty()) call_js(world_, "write", "output", js_bytes(std::exchange(output_, {})));
}

std::optional<char> WebHost::read_input() {
  return input_used_ < input_.size() ? std::optional(input_[input_used_++]) : std::nullopt;
}

bool WebHost::is_file(const std::string& path) { return !is_nullish(call_js(world_, "readFile", path)); }

std::string WebHost::read_file(const std::string& path) {
  const val bytes = call_js(world_, "readFile", path);
  if (is_nullish(bytes)) throw Error{ErrorKind::Io, fmt::format("Cannot read {}: No such file or directory.", path)};
  if (bytes["length"].as<double>() > max_source_bytes) throw source_too_large(path);
  return bytes_of(bytes);
}

std::string WebHost::real_path(const std::string& path) { return text_of(call_js(world_, "realPath", path)); }

double WebHost::milliseconds() { return bridge("now").as<double>(); }

double WebHost::random() { return val::global("Math").call<double>("random"); }

RequestId WebHost::start_request(const HttpRequest& request) {
  val headers = val::array();
  for (const auto& [name, value] : request.headers) headers.call<void>("push", name, value);
  val wanted = val::object();
  wanted.set("id", ++last_request_);
  wanted.set("url", js_text(request.url));
  if (request.body) wanted.set("body", *request.body);
  wanted.set("headers", headers);
  wanted.set("delayMs", request.delay_ms);
  wanted.set("maxTotalMs", request.max_total_ms);
  wanted.set("maxBytes", request.max_bytes);
  call_js(world_["requests"], "start", wanted);
  return last_request_;
}

std::vector<HttpReply> WebHost::collect_replies(double /*milliseconds*/) {
  std::vector<HttpReply> replies;
  for (const val& reply : items_of(call_js(world_["requests"], "takeReplies"))) {
    HttpHeaders headers;
    for (const val& header : items_of(reply["headers"])) headers.emplace_back(text_of(header[0U]), text_of(header[1U]));
    replies.push_back({.id = reply["id"].as<unsigned>(),
                       .status = reply["status"].as<int>(),
                       .failure = text_of(reply["failure"]),
                       .was_dropped = reply["wasDropped"].as<bool>(),
                       .status_text = text_of(reply["statusText"]),
                       .url = text_of(reply["url"]),
                       .was_redirected = reply["wasRedirected"].as<bool>(),
                       .headers = std::move(headers),
                       .body = bytes_of(reply["body"])});
  }
  return replies;
}

void WebHost::cancel_request(RequestId id) { call_js(world_["requests"], "cancel", static_cast<unsigned>(id)); }

Document* WebHost::make_document(Heap& heap, const SourcePtr& page) {
  if (real_browser == nullptr) return Host::make_document(heap, page);
  real_browser->links.page = page;
  return heap.make<BrowserDocument>(real_browser->links);
}

Browser* WebHost::browser() { return real_browser; }

}  // namespace web
}  // namespace lw

#include "runtime/host/native/http_transfer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <new>

#include "core/error.hpp"
#include "core/text/ascii_case.hpp"

namespace lw {
namespace {

/// Headers are kept, and an older libcurl would take them without end.
constexpr std::size_t max_head_bytes = std::size_t{256} << 10U;

/// A line end would start a header of the sender's choosing, and a zero byte would cut the text short.
bool has_control_character(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte < ' '; });
}

bool is_dropped_connection(CURLcode outcome) {
  return outcome == CURLE_SEND_ERROR || outcome == CURLE_RECV_ERROR || outcome == CURLE_GOT_NOTHING ||
         outcome == CURLE_PARTIAL_FILE || outcome == CURLE_HTTP2 || outcome == CURLE_HTTP2_STREAM;
}

}  // namespace

template <class T>
void HttpTransfer::set(CURLoption option, T value) {
  const CURLcode outcome = curl_.easy_setopt(handle(), option, value);
  if (outcome == CURLE_OK) return;
  throw Error{ErrorKind::Io, fmt::format("libcurl refuses the request: {}", curl_.easy_strerror(outcome))};
}

HttpTransfer::HttpTransfer(const CurlLibrary& curl, HttpRequest request, const HttpSettings& settings)
    : curl_(curl),
      request_(std::move(request)),
      url_(HttpUrl::parse(request_.url)),
      headers_(nullptr, curl.slist_free_all),
      handle_(curl.easy_init(), curl.easy_cleanup) {
  set(CURLOPT_MAXFILESIZE_LARGE, static_cast<curl_off_t>(request_.max_bytes));
  set(CURLOPT_ACCEPT_ENCODING, "");
  set(CURLOPT_USERAGENT, "lw");
  set(CURLOPT_ERRORBUFFER, detail_.data());
  set(CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);  // Those are a proxy's.
  set(CURLOPT_HEADERFUNCTION, &receive_head);
  set(CURLOPT_HEADERDATA, this);
  set(CURLOPT_WRITEFUNCTION, &receive_body);
  set(CURLOPT_WRITEDATA, this);
  // To a proxy, these names would mean its own machine.
  set(CURLOPT_NOPROXY, settings.no_proxy == "*" ? "*" : ("localhost,127.0.0.1,::1," + settings.no_proxy).c_str());
  if (!settings.certificates.empty()) set(CURLOPT_CAINFO, settings.certificates.c_str());
  prepare_hop();
}

void HttpTransfer::prepare_hop() {
  head_ = {};
  head_bytes_ = 0;
  body_.clear();
  set(CURLOPT_URL, url_.text_with_credentials().c_str());
  set(CURLOPT_CONNECTTIMEOUT_MS, std::max(std::lround(request_.max_connect_ms - spent_on_url_ms_), 1L));
  set(CURLOPT_HTTP_CONTENT_DECODING, decompresses_ ? 1L : 0L);
  if (request_.body) {
    set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request_.body->size()));
    set(CURLOPT_POSTFIELDS, request_.body->data());
  } else {
    set(CURLOPT_HTTPGET, 1L);
  }
  set_headers();
}

void HttpTransfer::set_headers() {
  headers_.reset(curl_.slist_append(nullptr, "Expect:"));  // Or a large body waits for leave that few servers give.
  if (!headers_) throw std::bad_alloc();
  for (const auto& [name, value] : request_.headers) {
    const std::string line = fmt::format("{}: {}", name, value);
    if (has_control_character(line)) {
      throw Error{ErrorKind::Io, fmt::format("the {} header holds a control character", name)};
    }
    if (curl_.slist_append(headers_.get(), line.c_str()) == nullptr) throw std::bad_alloc();
  }
  set(CURLOPT_HTTPHEADER, headers_.get());
}

// Each of these ends the hop by giving 0. An exception cannot pass through C.

std::size_t HttpTransfer::receive_head(char* bytes, std::size_t size, std::size_t count, void* transfer) noexcept {
  auto& self = *static_cast<HttpTransfer*>(transfer);
  const std::size_t length = size * count;
  self.head_bytes_ += length;
  if (self.head_bytes_ > max_head_bytes) return 0;
  try {
    self.head_.add_line({bytes, length});
    if (self.head_.is_complete && self.head_.has_unknown_encoding()) self.set(CURLOPT_HTTP_CONTENT_DECODING, 0L);
    return self.head_.redirect() ? 0 : length;
  } catch (...) {
    return 0;
  }
}

std::size_t HttpTransfer::receive_body(char* bytes, std::size_t size, std::size_t count, void* transfer) noexcept {
  auto& self = *static_cast<HttpTransfer*>(transfer);
  const std::size_t length = size * count;
  self.is_too_large_ = length > self.request_.max_bytes - self.body_.size();
  if (self.is_too_large_) return 0;
  try {
    self.body_.append(bytes, length);
  } catch (const std::bad_alloc&) {
    return 0;
  }
  return length;
}

void HttpTransfer::drop_header(std::string_view name) {
  std::erase_if(request_.headers, [&](const auto& header) { return equal_ignoring_case(header.first, name); });
}

void HttpTransfer::follow(std::string_view location) {
  if (++redirects_ > request_.max_redirects) {
    throw Error{ErrorKind::Io, fmt::format("there are more than {} redirects", request_.max_redirects)};
  }
  HttpUrl next = HttpUrl::parse(location, &url_);
  if (next.origin() != url_.origin()) {
    drop_header("Authorization");
  } else if (next.credentials.empty()) {
    next.credentials = url_.credentials;
  }
  if (head_.status != 307 && head_.status != 308) {
    request_.body.reset();
    drop_header("Content-Type");
  }
  url_ = std::move(next);
  spent_on_url_ms_ = 0;
}

std::string HttpTransfer::explain(CURLcode outcome) const {
  if (is_too_large_ || outcome == CURLE_FILESIZE_EXCEEDED) {
    return fmt::format("the reply is larger than the limit of {:g} MiB",
                       static_cast<double>(request_.max_bytes) / 0x1p20);
  }
  if (head_bytes_ > max_head_bytes) {
    return fmt::format("the headers are larger than the limit of {} KiB", max_head_bytes >> 10U);
  }
  const std::string_view detail = detail_.front() == '\0' ? curl_.easy_strerror(outcome) : detail_.data();
  if (is_dropped_connection(outcome)) return fmt::format("the connection was dropped ({})", detail);
  switch (outcome) {
    case CURLE_URL_MALFORMAT: return "the URL is malformed";
    case CURLE_COULDNT_CONNECT: return "the connection failed";
    case CURLE_OPERATION_TIMEDOUT:
      return fmt::format("it passed the time limit of {:g} s to connect", request_.max_connect_ms / 1000.0);
    default: return std::string(detail);
  }
}

std::optional<HttpReply> HttpTransfer::spend(double milliseconds) {
  spent_ms_ += milliseconds;
  spent_on_url_ms_ += milliseconds;
  if (spent_ms_ <= request_.max_total_ms) return std::nullopt;
  return HttpReply{.failure = fmt::format("it passed the time limit of {:g} s", request_.max_total_ms / 1000.0)};
}

std::optional<HttpReply> HttpTransfer::end_hop(CURLcode outcome) {
  // libcurl times the connection by the wall clock, which also runs while the program computes. Nothing is sent yet.
  const bool has_time_left = outcome == CURLE_OPERATION_TIMEDOUT && spent_on_url_ms_ < request_.max_connect_ms;
  // A libcurl that picks its decoder before it shows the headers must be told beforehand. Only a GET is safe to repeat.
  const bool needs_raw_body =
      outcome == CURLE_BAD_CONTENT_ENCODING && head_.has_unknown_encoding() && decompresses_ && !request_.body;

  if (const std::optional<std::string> location = head_.redirect()) {
    follow(*location);
  } else if (outcome == CURLE_OK && head_.is_complete) {
    return HttpReply{.status = head_.status,
                     .status_text = std::move(head_.status_text),
                     .url = url_.text(),
                     .was_redirected = redirects_ > 0,
                     .headers = std::move(head_.headers),
                     .body = head_.status == 205 ? "" : std::move(body_)};
  } else if (outcome == CURLE_OK) {
    return HttpReply{.failure = "the connection was dropped before the headers had ended", .was_dropped = true};
  } else if (!has_time_left && !needs_raw_body) {
    return HttpReply{.failure = explain(outcome), .was_dropped = is_dropped_connection(outcome)};
  }
  decompresses_ = !needs_raw_body;
  prepare_hop();
  return std::nullopt;
}

}  // namespace lw

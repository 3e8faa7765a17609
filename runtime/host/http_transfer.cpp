#include "runtime/host/http_transfer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "core/error.hpp"

namespace lw {
namespace {

/// A line end would start a header of the sender's choosing, and a zero byte would cut the text short.
bool has_control_character(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte < ' '; });
}

/// libcurl refuses a space, which a browser escapes.
std::string with_spaces_escaped(std::string_view url) {
  std::string escaped;
  for (const char byte : url) escaped += byte == ' ' ? std::string_view("%20") : std::string_view(&byte, 1);
  return escaped;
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
      headers_(nullptr, curl.slist_free_all),
      handle_(curl.easy_init(), curl.easy_cleanup) {
  if (has_control_character(request_.url)) throw Error{ErrorKind::Io, "the URL holds a control character"};
  set(CURLOPT_URL, with_spaces_escaped(request_.url).c_str());
#if LIBCURL_VERSION_NUM >= 0x075500
  set(CURLOPT_PROTOCOLS_STR, "http,https");  // This binds redirects too.
#else
  set(CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
#endif
  set(CURLOPT_FOLLOWLOCATION, 1L);  // libcurl drops Authorization if the scheme, the host or the port changes.
  set(CURLOPT_MAXREDIRS, long{request_.max_redirects});
  set(CURLOPT_CONNECTTIMEOUT_MS, long{request_.max_connect_ms});
  set(CURLOPT_TIMEOUT_MS, long{request_.max_total_ms});
  set(CURLOPT_MAXFILESIZE_LARGE, static_cast<curl_off_t>(request_.max_bytes));
  set(CURLOPT_ACCEPT_ENCODING, "");
  set(CURLOPT_USERAGENT, "lw");
  set(CURLOPT_ERRORBUFFER, detail_.data());
  set(CURLOPT_WRITEFUNCTION, &receive);
  set(CURLOPT_WRITEDATA, this);
  // To a proxy, these names would mean its own machine.
  set(CURLOPT_NOPROXY, settings.no_proxy == "*" ? "*" : ("localhost,127.0.0.1,::1," + settings.no_proxy).c_str());
  if (!settings.certificates.empty()) set(CURLOPT_CAINFO, settings.certificates.c_str());
  if (request_.body) {
    set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request_.body->size()));
    set(CURLOPT_POSTFIELDS, request_.body->data());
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

std::size_t HttpTransfer::receive(char* bytes, std::size_t size, std::size_t count, void* transfer) noexcept {
  auto& self = *static_cast<HttpTransfer*>(transfer);
  const std::size_t length = size * count;
  self.is_too_large_ = length > self.request_.max_bytes - self.body_.size();
  if (self.is_too_large_) return 0;
  try {
    self.body_.append(bytes, length);
  } catch (const std::bad_alloc&) {
    return 0;  // An exception cannot pass through C.
  }
  return length;
}

std::string HttpTransfer::explain(CURLcode outcome) const {
  if (is_too_large_ || outcome == CURLE_FILESIZE_EXCEEDED) {
    return fmt::format("the reply is larger than the limit of {:g} MiB",
                       static_cast<double>(request_.max_bytes) / 0x1p20);
  }
  const std::string_view detail = detail_.front() == '\0' ? curl_.easy_strerror(outcome) : detail_.data();
  switch (outcome) {
    case CURLE_URL_MALFORMAT: return "the URL is malformed";
    case CURLE_COULDNT_CONNECT: return "the connection failed";
    case CURLE_UNSUPPORTED_PROTOCOL: return fmt::format("only http and https are spoken ({})", detail);
    case CURLE_TOO_MANY_REDIRECTS: return fmt::format("there are more than {} redirects", request_.max_redirects);
    case CURLE_OPERATION_TIMEDOUT:
      return fmt::format("it passed the time limit of {:g} s to connect or {:g} s in all",
                         request_.max_connect_ms / 1000.0, request_.max_total_ms / 1000.0);
    default: return std::string(detail);
  }
}

HttpReply HttpTransfer::finish(CURLcode outcome) {
  if (outcome != CURLE_OK) return {.failure = explain(outcome)};
  long status = 0;
  const char* type = nullptr;
  curl_off_t retry_after_s = 0;
  curl_.easy_getinfo(handle(), CURLINFO_RESPONSE_CODE, &status);
  curl_.easy_getinfo(handle(), CURLINFO_CONTENT_TYPE, &type);
  curl_.easy_getinfo(handle(), CURLINFO_RETRY_AFTER, &retry_after_s);
  HttpReply reply{.status = static_cast<int>(status), .body = std::move(body_)};
  if (type != nullptr) reply.content_type = type;
  if (retry_after_s > 0) reply.retry_after_ms = static_cast<double>(retry_after_s) * 1000;
  return reply;
}

}  // namespace lw

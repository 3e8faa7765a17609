#include "runtime/host/http_client.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"

namespace lw {
namespace {

/// The rest wait their turn, so that a loop of requests runs out of neither sockets nor memory.
constexpr std::size_t max_running = 16;
/// A wait ends this soon, since a queued request may have become due.
constexpr double max_wait_ms = 50;

}  // namespace

HttpClient::HttpClient(HttpSettings settings) : settings_(std::move(settings)), multi_(curl_.multi_init()) {
  if (multi_ == nullptr) throw Error{ErrorKind::Io, "libcurl cannot start"};
}

HttpClient::~HttpClient() {
  while (!running_.empty()) cancel(running_.begin()->first);
  curl_.multi_cleanup(multi_);
}

RequestId HttpClient::start(const HttpRequest& request) {
  const std::chrono::milliseconds delay(std::llround(request.delay_ms));
  queue_.emplace(Clock::now() + delay, Queued{++last_id_, request});
  return last_id_;
}

void HttpClient::cancel(RequestId id) {
  if (const auto entry = running_.extract(id); !entry.empty()) {
    curl_.multi_remove_handle(multi_, entry.mapped().handle());
    return;
  }
  const auto queued = std::find_if(queue_.begin(), queue_.end(), [&](auto& entry) { return entry.second.id == id; });
  if (queued != queue_.end()) queue_.erase(queued);
}

std::vector<HttpReply> HttpClient::collect(double milliseconds) {
  std::vector<HttpReply> replies = advance();
  if (!replies.empty() || milliseconds <= 0) return replies;
  curl_.multi_poll(multi_, nullptr, 0, static_cast<int>(std::ceil(std::min(milliseconds, max_wait_ms))), nullptr);
  return advance();
}

/// One that cannot be sent gets its reply at once.
void HttpClient::launch_due(std::vector<HttpReply>& replies) {
  while (running_.size() < max_running && !queue_.empty() && queue_.begin()->first <= Clock::now()) {
    auto [id, request] = std::move(queue_.extract(queue_.begin()).mapped());
    try {
      const HttpTransfer& transfer = running_.try_emplace(id, curl_, std::move(request), settings_).first->second;
      if (curl_.multi_add_handle(multi_, transfer.handle()) != CURLM_OK) {
        throw Error{ErrorKind::Io, "libcurl refuses the request"};
      }
    } catch (const Error& refusal) {
      running_.erase(id);
      replies.push_back({.id = id, .failure = refusal.message});
    }
  }
}

std::vector<HttpReply> HttpClient::advance() {
  std::vector<HttpReply> replies;
  launch_due(replies);
  int remaining = 0;
  curl_.multi_perform(multi_, &remaining);
  while (const CURLMsg* message = curl_.multi_info_read(multi_, &remaining)) {
    if (message->msg != CURLMSG_DONE) continue;
    const auto done = std::find_if(running_.begin(), running_.end(),
                                   [&](const auto& entry) { return entry.second.handle() == message->easy_handle; });
    replies.push_back(done->second.finish(message->data.result));
    replies.back().id = done->first;
    cancel(done->first);
  }
  return replies;
}

}  // namespace lw

#include "runtime/host/native/http_client.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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
  advance();
  if (replies_.empty() && milliseconds > 0) {
    curl_.multi_poll(multi_, nullptr, 0, static_cast<int>(std::ceil(std::min(milliseconds, max_wait_ms))), nullptr);
    advance();
  }
  return std::exchange(replies_, {});
}

void HttpClient::finish(RequestId id, HttpReply reply) {
  reply.id = id;
  replies_.push_back(std::move(reply));
  if (running_.contains(id)) cancel(id);
}

void HttpClient::begin_hop(const HttpTransfer& transfer) {
  if (curl_.multi_add_handle(multi_, transfer.handle()) != CURLM_OK) {
    throw Error{ErrorKind::Io, "libcurl refuses the request"};
  }
}

/// One that cannot be sent gets its reply at once.
void HttpClient::launch_due() {
  while (running_.size() < max_running && !queue_.empty() && queue_.begin()->first <= Clock::now()) {
    auto [id, request] = std::move(queue_.extract(queue_.begin()).mapped());
    try {
      begin_hop(running_.try_emplace(id, curl_, std::move(request), settings_).first->second);
    } catch (const Error& refusal) {
      finish(id, {.failure = refusal.message});
    }
  }
}

void HttpClient::end_hops() {
  int remaining = 0;
  while (const CURLMsg* message = curl_.multi_info_read(multi_, &remaining)) {
    if (message->msg != CURLMSG_DONE) continue;
    const CURLcode outcome = message->data.result;
    auto& [id, transfer] = *std::find_if(running_.begin(), running_.end(), [&](const auto& entry) {
      return entry.second.handle() == message->easy_handle;
    });
    curl_.multi_remove_handle(multi_, transfer.handle());
    try {
      std::optional<HttpReply> reply = transfer.end_hop(outcome);
      reply ? finish(id, std::move(*reply)) : begin_hop(transfer);
    } catch (const Error& refusal) {
      finish(id, {.failure = refusal.message});
    }
  }
}

void HttpClient::advance() {
  const double waited_ms = waiting_.lap();
  for (auto entry = running_.begin(); entry != running_.end();) {
    auto& [id, transfer] = *entry++;
    if (std::optional<HttpReply> failure = transfer.spend(waited_ms)) finish(id, std::move(*failure));
  }
  launch_due();
  int remaining = 0;
  curl_.multi_perform(multi_, &remaining);
  end_hops();
}

}  // namespace lw

#include "runtime/host/replay_host.hpp"

namespace lw {

void ReplayHost::rewind() {
  std::apply([](auto&... tapes) { (tapes.rewind(), ...); }, tapes_);
}

void ReplayHost::write(Stream stream, std::string_view bytes) {
  only_once([&] { ForwardingHost::write(stream, bytes); });
}

std::optional<char> ReplayHost::read_input() {
  return answer([&] { return ForwardingHost::read_input(); });
}

bool ReplayHost::input_is_terminal() {
  return answer([&] { return ForwardingHost::input_is_terminal(); });
}

bool ReplayHost::is_file(const std::string& path) {
  return answer([&] { return ForwardingHost::is_file(path); });
}

std::string ReplayHost::read_file(const std::string& path) {
  return answer([&] { return ForwardingHost::read_file(path); });
}

void ReplayHost::write_file(const std::string& path, std::string_view bytes, WriteMode mode) {
  only_once([&] { ForwardingHost::write_file(path, bytes, mode); });
}

std::string ReplayHost::real_path(const std::string& path) {
  return answer([&] { return ForwardingHost::real_path(path); });
}

std::optional<std::string> ReplayHost::environment(const std::string& name) {
  return answer([&] { return ForwardingHost::environment(name); });
}

std::vector<std::string> ReplayHost::whole_environment() {
  return answer([&] { return ForwardingHost::whole_environment(); });
}

double ReplayHost::milliseconds() {
  return answer([&] { return ForwardingHost::milliseconds(); });
}

void ReplayHost::sleep(double milliseconds) {
  only_once([&] { ForwardingHost::sleep(milliseconds); });
}

double ReplayHost::random() {
  return answer([&] { return ForwardingHost::random(); });
}

RequestId ReplayHost::start_request(const HttpRequest& request) {
  return answer([&] { return ForwardingHost::start_request(request); });
}

std::vector<HttpReply> ReplayHost::collect_replies(double milliseconds) {
  return answer([&] { return ForwardingHost::collect_replies(milliseconds); });
}

void ReplayHost::cancel_request(RequestId id) {
  only_once([&] { ForwardingHost::cancel_request(id); });
}

std::int64_t ReplayHost::system_call(const SystemCall& call) {
  const CallResult outcome = answer([&] {
    if (call.buffer == nullptr) return CallResult{ForwardingHost::system_call(call)};
    const std::string before = *call.buffer;
    const std::int64_t result = ForwardingHost::system_call(call);
    return CallResult{result, *call.buffer == before ? std::nullopt : std::optional(*call.buffer)};
  });
  if (outcome.changed_buffer && call.buffer != nullptr) *call.buffer = *outcome.changed_buffer;
  return outcome.result;
}

}  // namespace lw

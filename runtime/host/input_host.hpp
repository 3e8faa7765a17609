// A Host whose standard input is given in advance, as by `--input`.
#pragma once

#include <cerrno>

#include "runtime/host/forwarding_host.hpp"

namespace lw {

class InputHost final : public ForwardingHost {
 public:
  /// The input must outlive it. If that is null, the inner host's own is used.
  InputHost(Host& inner, const std::string* input) : ForwardingHost(inner), input_(input) {}

  std::optional<char> read_input() override {
    if (input_ == nullptr) return ForwardingHost::read_input();
    return used_ < input_->size() ? std::optional((*input_)[used_++]) : std::nullopt;
  }
  bool input_is_terminal() override { return input_ == nullptr && ForwardingHost::input_is_terminal(); }

  // oh and PJS have only this name for their input.
  bool is_file(const std::string& path) override { return names_input(path) || ForwardingHost::is_file(path); }
  std::string read_file(const std::string& path) override {
    return names_input(path) ? take(input_->size()) : ForwardingHost::read_file(path);
  }

  /// The input acts as a pipe does.
  std::int64_t system_call(const SystemCall& call) override {
    using Name = SystemCall::Name;
    if (input_ == nullptr || call.numbers[0] != 0) return ForwardingHost::system_call(call);
    if (call.name == Name::Seek) return -ESPIPE;
    if (call.name == Name::Control) return -ENOTTY;
    if (call.name != Name::Read || call.buffer == nullptr) return ForwardingHost::system_call(call);
    *call.buffer = take(call.buffer->size());
    return static_cast<std::int64_t>(call.buffer->size());
  }

 private:
  [[nodiscard]] bool names_input(std::string_view path) const { return input_ != nullptr && path == "/dev/stdin"; }

  std::string take(std::size_t most) {
    std::string bytes = input_->substr(used_, most);
    used_ += bytes.size();
    return bytes;
  }

  const std::string* input_;
  std::size_t used_ = 0;
};

}  // namespace lw

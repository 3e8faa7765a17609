// The base of a Host that changes some of what another one does.
#pragma once

#include "runtime/host/host.hpp"

namespace lw {

class ForwardingHost : public Host {
 public:
  explicit ForwardingHost(Host& inner) : inner_(inner) {}

  void write(Stream stream, std::string_view bytes) override { inner_.write(stream, bytes); }
  void flush() override { inner_.flush(); }
  std::optional<char> read_input() override { return inner_.read_input(); }
  bool input_is_terminal() override { return inner_.input_is_terminal(); }
  bool is_file(const std::string& path) override { return inner_.is_file(path); }
  std::string read_file(const std::string& path) override { return inner_.read_file(path); }
  void write_file(const std::string& path, std::string_view bytes, WriteMode mode) override {
    inner_.write_file(path, bytes, mode);
  }
  std::string real_path(const std::string& path) override { return inner_.real_path(path); }
  std::optional<std::string> environment(const std::string& name) override { return inner_.environment(name); }
  std::vector<std::string> whole_environment() override { return inner_.whole_environment(); }
  double milliseconds() override { return inner_.milliseconds(); }
  void sleep(double milliseconds) override { inner_.sleep(milliseconds); }
  double random() override { return inner_.random(); }
  RequestId start_request(const HttpRequest& request) override { return inner_.start_request(request); }
  std::vector<HttpReply> collect_replies(double milliseconds) override { return inner_.collect_replies(milliseconds); }
  void cancel_request(RequestId id) override { inner_.cancel_request(id); }
  Document* make_document(Heap& heap, const SourcePtr& page) override { return inner_.make_document(heap, page); }
  Browser* browser() override { return inner_.browser(); }
  std::int64_t system_call(const SystemCall& call) override { return inner_.system_call(call); }

 private:
  Host& inner_;
};

/// For code that has to run just to be read. It has no input, output, network or system calls, and writes no file.
class MutedHost final : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  void write(Stream /*stream*/, std::string_view /*bytes*/) override {}
  std::optional<char> read_input() override { return std::nullopt; }
  bool input_is_terminal() override { return false; }
  void write_file(const std::string& /*path*/, std::string_view /*bytes*/, WriteMode /*mode*/) override {}
  RequestId start_request(const HttpRequest& /*request*/) override {
    throw Error{ErrorKind::Io, "code that is only being read has no network"};
  }
  Browser* browser() override { return nullptr; }
  std::int64_t system_call(const SystemCall& /*call*/) override { return SystemCall::no_such_call; }
};

}  // namespace lw

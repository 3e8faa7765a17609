// The operating system as a Host.
#pragma once

#include <memory>
#include <random>
#include <set>

#include "runtime/host/host.hpp"

namespace lw {

class HttpClient;

/// 128 + SIGPIPE, as a shell reports the other programs of a pipeline.
constexpr int status_of_closed_pipe = 141;

class NativeHost : public Host {
 public:
  NativeHost();
  ~NativeHost() override;

  void write(Stream stream, std::string_view bytes) override;
  /// Throws an I/O error if output is lost, or Exit if its reader has gone.
  void flush() override;
  std::optional<char> read_input() override;
  bool input_is_terminal() override;

  bool is_file(const std::string& path) override;
  std::string read_file(const std::string& path) override;
  std::string real_path(const std::string& path) override;

  std::optional<std::string> environment(const std::string& name) override;
  double milliseconds() override;
  void sleep(double milliseconds) override;
  double random() override;
  std::vector<std::string> whole_environment() override;
  std::int64_t system_call(const SystemCall& call) override;

  RequestId start_request(const HttpRequest& request) override;
  std::vector<HttpReply> collect_replies(double milliseconds) override;
  void cancel_request(RequestId id) override;

  /// Reads standard input as `read_file` reads a file.
  std::string read_input_as_source();
  /// Whether the output so far has left the cursor in the middle of a line. Asking resets it.
  bool take_unfinished_line();

 private:
  std::string output_;
  bool output_is_terminal_;
  bool line_is_unfinished_ = false;
  std::string input_;
  std::size_t input_used_ = 0;
  std::optional<std::mt19937_64> random_bits_;
  std::set<std::int64_t> descriptors_{0, 1, 2};  // Those that a program may use.
  std::unique_ptr<HttpClient> http_;             // Made for the first request.
};

}  // namespace lw

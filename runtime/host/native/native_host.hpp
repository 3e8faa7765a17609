// The operating system as a Host.
#pragma once

#include <memory>
#include <random>
#include <set>

#include "core/limits.hpp"
#include "runtime/host/host.hpp"
#include "runtime/host/native/output_buffer.hpp"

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
  void write_file(const std::string& path, std::string_view bytes, WriteMode mode) override;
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

  /// Throws an I/O error if any output has been lost, even if the program caught the first one.
  void check_nothing_was_lost() const;
  /// From now on a file is also too large to read if it is larger than this limit on memory.
  void limit_reading(std::uint64_t memory_bytes) { memory_limit_ = memory_bytes; }
  /// Reads standard input as `read_file` reads a file.
  std::string read_input_as_source();
  /// Whether the output so far has left the cursor in the middle of a line. Asking resets it.
  bool take_unfinished_line();
  OutputBuffer& pending_output() { return output_; }

 private:
  /// As the system call, but never short, since few programs look at its result. A failure counts as a loss.
  std::int64_t write_output_now(std::string_view bytes);
  void note_lost_output();

  OutputBuffer output_;
  bool output_is_terminal_;
  bool line_is_unfinished_ = false;
  int loss_ = 0;  // The error number of the last write to a standard stream that failed.
  std::uint64_t memory_limit_ = Limits{}.memory_bytes;
  std::string input_;
  std::size_t input_used_ = 0;
  std::optional<std::mt19937_64> random_bits_;
  std::set<std::int64_t> descriptors_{0, 1, 2};  // Those that a program may use.
  std::unique_ptr<HttpClient> http_;             // Made for the first request.
};

}  // namespace lw

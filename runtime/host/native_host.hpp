// The operating system as a Host.
#pragma once

#include "runtime/host/host.hpp"

namespace lw {

class NativeHost : public Host {
 public:
  NativeHost();

  void write(Stream stream, std::string_view bytes) override;
  /// Throws an I/O error if output is lost, or Exit if its reader has gone.
  void flush() override;
  std::optional<char> read_input() override;

  bool is_file(const std::string& path) override;
  std::string read_file(const std::string& path) override;
  std::string real_path(const std::string& path) override;

  std::optional<std::string> environment(const std::string& name) override;
  double milliseconds() override;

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
};

}  // namespace lw

// A Host that touches nothing outside the test.
#pragma once

#include <map>

#include "core/error.hpp"
#include "runtime/host/host.hpp"

namespace lw::test {

struct MemoryHost : Host {
  void write(Stream stream, std::string_view bytes) override { (stream == Stream::Output ? output : errors) += bytes; }
  std::optional<char> read_input() override {
    return input_used < input.size() ? std::optional(input[input_used++]) : std::nullopt;
  }
  bool is_file(const std::string& path) override { return files.contains(real_path(path)); }
  std::string read_file(const std::string& path) override {
    if (!is_file(path)) throw Error{ErrorKind::Io, "Cannot open " + path};
    return files.at(real_path(path));
  }
  void write_file(const std::string& path, std::string_view bytes, WriteMode mode) override {
    std::string& file = files[real_path(path)];
    file = (mode == WriteMode::Append ? file : "") + std::string(bytes);
  }
  std::string real_path(const std::string& path) override { return path.starts_with("./") ? path.substr(2) : path; }
  std::optional<std::string> environment(const std::string& name) override {
    return variables.contains(name) ? std::optional(variables.at(name)) : std::nullopt;
  }
  double milliseconds() override { return 1.7e12 + slept; }
  void sleep(double milliseconds) override { slept += milliseconds + 0.001; }
  double random() override { return 0.5; }

  std::string output;
  std::string errors;
  std::string input;
  std::size_t input_used = 0;
  double slept = 0;
  std::map<std::string, std::string> files;
  std::map<std::string, std::string> variables;
};

}  // namespace lw::test

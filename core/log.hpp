// What the compiler, the optimiser and the collector say about their work, for `--log`.
#pragma once

#include <fmt/core.h>

#include <memory>
#include <string_view>

namespace spdlog {
class logger;
}  // namespace spdlog

namespace lw {

enum class LogLevel { Trace, Debug, Info, Off };

/// Writes to standard error. It hides spdlog, whose headers are slow to compile.
class Log {
 public:
  explicit Log(LogLevel level = LogLevel::Off);

  [[nodiscard]] bool shows(LogLevel level) const { return level >= level_; }

  template <class... Args>
  void write(LogLevel level, fmt::format_string<Args...> format, Args&&... args) const {
    if (shows(level)) write_line(level, fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  void write_line(LogLevel level, std::string_view line) const;

  LogLevel level_;
  std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace lw

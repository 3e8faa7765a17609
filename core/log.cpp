#include "core/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace lw {
namespace {

spdlog::level::level_enum to_spdlog(LogLevel level) {
  switch (level) {
    case LogLevel::Trace: return spdlog::level::trace;
    case LogLevel::Debug: return spdlog::level::debug;
    case LogLevel::Info: return spdlog::level::info;
    case LogLevel::Off: break;
  }
  return spdlog::level::off;
}

}  // namespace

Log::Log(LogLevel level) : level_(level) {
  if (level == LogLevel::Off) return;
  // Not in spdlog's registry, which is global: each runtime has its own logger.
  logger_ = std::make_shared<spdlog::logger>("lw", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger_->set_level(to_spdlog(level));
  logger_->set_pattern("[%T.%e %l] %v");
}

void Log::write_line(LogLevel level, std::string_view line) const { logger_->log(to_spdlog(level), "{}", line); }

}  // namespace lw

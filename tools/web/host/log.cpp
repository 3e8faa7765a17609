// core/log.hpp, without spdlog. A page has no --log, and every page would have to download it.
#include "core/log.hpp"

#include "core/error.hpp"

namespace lw {
namespace {

[[noreturn]] void refuse_to_log() { throw Error{ErrorKind::Io, "There is no log in a browser."}; }

}  // namespace

Log::Log(LogLevel level) : level_(level) {
  if (level != LogLevel::Off) refuse_to_log();
}

void Log::write_line(LogLevel /*level*/, std::string_view /*line*/) const { refuse_to_log(); }

}  // namespace lw

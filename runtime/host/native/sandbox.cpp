#include "runtime/host/native/sandbox.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "core/text/utf8.hpp"

namespace lw {
namespace {

namespace fs = std::filesystem;

bool is_within(const fs::path& path, const fs::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

}  // namespace

Sandbox::Sandbox(Host& inner, const fs::path& folder) : ForwardingHost(inner) {
  std::error_code failure;
  folder_ = fs::canonical(folder.empty() ? "." : folder, failure);
  if (failure) throw Error{ErrorKind::Io, fmt::format("Cannot open {}: {}.", folder.string(), failure.message())};
}

/// What is missing may be asked for, if the last part of its path that exists is inside.
bool Sandbox::may_read(const fs::path& path) const {
  std::error_code failure;
  fs::path reached = path.is_absolute() ? "" : ".";
  for (const fs::path& part : path) {
    if (fs::symlink_status(reached / part, failure).type() == fs::file_type::not_found) break;
    reached /= part;
  }
  // This fails for a link to nothing, and a path too long to follow. Opening a pipe could wait for ever, and a device
  // is a way out.
  const fs::path real = fs::canonical(reached, failure);
  return !failure && is_within(real, folder_) &&
         (fs::is_regular_file(real, failure) || fs::is_directory(real, failure));
}

void Sandbox::check(const std::string& path) const {
  // The system would stop reading a path at a zero byte.
  if (may_read(path.substr(0, path.find('\0')))) return;
  throw Error{
      ErrorKind::Io,
      fmt::format("Cannot read {}: --sandbox allows only plain files below the program's folder.", utf8::repair(path))};
}

bool Sandbox::is_file(const std::string& path) {
  check(path);
  return ForwardingHost::is_file(path);
}

std::string Sandbox::read_file(const std::string& path) {
  check(path);
  return ForwardingHost::read_file(path);
}

std::string Sandbox::real_path(const std::string& path) {
  return may_read(path) ? ForwardingHost::real_path(path) : path;
}

void Sandbox::write_file(const std::string& path, std::string_view /*bytes*/, WriteMode /*mode*/) {
  throw Error{ErrorKind::Io, fmt::format("Cannot write {}: --sandbox allows no writing.", utf8::repair(path))};
}

RequestId Sandbox::start_request(const HttpRequest& /*request*/) {
  throw Error{ErrorKind::Io, "--sandbox allows no network"};
}

bool Sandbox::allows(const SystemCall& call) const {
  using Name = SystemCall::Name;
  // A stream may be a file that is open both ways, and that holds other programs' results.
  const bool is_output = call.numbers[0] == STDOUT_FILENO || call.numbers[0] == STDERR_FILENO;
  switch (call.name) {
    case Name::Open:
      return (call.numbers[0] & (O_ACCMODE | O_CREAT | O_TRUNC)) == O_RDONLY && may_read(call.buffer->c_str());
    case Name::Read: return !is_output;
    case Name::Seek: return call.numbers[0] > STDERR_FILENO;
    case Name::Write: return is_output;
    case Name::Control: return call.numbers[1] == TCGETS || call.numbers[1] == TIOCGWINSZ;
    case Name::Close:
    case Name::ProcessId: return true;
    default: return false;
  }
}

std::int64_t Sandbox::system_call(const SystemCall& call) {
  return allows(call) ? ForwardingHost::system_call(call) : -EACCES;
}

}  // namespace lw

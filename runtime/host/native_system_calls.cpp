// The system calls of NativeHost. Constants have their Linux values, so they pass through unchanged.
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

#include "runtime/host/native_host.hpp"

namespace lw {
namespace {

using Name = SystemCall::Name;

// Others, such as O_DIRECTORY, have different values on different processors.
constexpr int portable_open_flags = O_ACCMODE | O_CREAT | O_EXCL | O_NOCTTY | O_TRUNC | O_APPEND | O_NONBLOCK;

bool takes_descriptor(Name name) {
  return name != Name::Open && name != Name::Unlink && name != Name::ProcessId && name != Name::Socket;
}

ssize_t filled(std::string& buffer, ssize_t count) {
  if (count >= 0) buffer.resize(std::min(static_cast<std::size_t>(count), buffer.size()));
  return count;
}

int accept_connection(int listener, std::string& address) {
  auto length = static_cast<socklen_t>(address.size());
  const int connection = ::accept4(listener, reinterpret_cast<sockaddr*>(address.data()), &length, SOCK_CLOEXEC);
  if (connection >= 0) address.resize(length);
  return connection;
}

/// -1 and errno for a failure.
std::int64_t ask_linux(const SystemCall& call, std::string& buffer) {
  const auto first = static_cast<int>(call.numbers[0]);
  const auto second = static_cast<int>(call.numbers[1]);
  const auto third = static_cast<int>(call.numbers[2]);
  const auto length = static_cast<socklen_t>(buffer.size());
  switch (call.name) {
    case Name::Read: return filled(buffer, ::read(first, buffer.data(), length));
    case Name::Write: return ::write(first, buffer.data(), length);
    case Name::Open: return ::open(buffer.c_str(), (first & portable_open_flags) | O_CLOEXEC, second);
    case Name::Close: return first <= STDERR_FILENO ? 0 : ::close(first);  // lw still needs its own.
    case Name::Unlink: return ::unlink(buffer.c_str());
    case Name::Seek: return ::lseek(first, call.numbers[1], third);
    case Name::ProcessId: return ::getpid();
    case Name::Control: return ::ioctl(first, static_cast<unsigned long>(second), buffer.data());
    case Name::Socket: return ::socket(first, second | SOCK_CLOEXEC, third);
    case Name::Bind: return ::bind(first, reinterpret_cast<const sockaddr*>(buffer.data()), length);
    case Name::Listen: return ::listen(first, second);
    case Name::Accept: return accept_connection(first, buffer);
    case Name::Send: return ::send(first, buffer.data(), length, second);
    case Name::Receive: return filled(buffer, ::recv(first, buffer.data(), length, second));
    case Name::SetOption: return ::setsockopt(first, second, third, buffer.data(), length);
  }
  return -1;
}

}  // namespace

std::int64_t NativeHost::system_call(const SystemCall& call) {
  flush();
  const std::int64_t descriptor = call.numbers[0];
  if (takes_descriptor(call.name) && !descriptors_.contains(descriptor)) return -EBADF;
  std::string no_buffer;
  std::string& buffer = call.buffer != nullptr ? *call.buffer : no_buffer;

  if (call.name == Name::Read && descriptor == STDIN_FILENO && input_used_ < input_.size()) {
    buffer = input_.substr(input_used_, buffer.size());  // Reading source has fetched these already.
    input_used_ += buffer.size();
    return static_cast<std::int64_t>(buffer.size());
  }
  if (call.name == Name::Write && descriptor == STDOUT_FILENO) return write_output_now(buffer);
  const std::int64_t result = ask_linux(call, buffer);
  if (result < 0) return -errno;
  if (call.name == Name::Open || call.name == Name::Socket || call.name == Name::Accept) descriptors_.insert(result);
  if (call.name == Name::Close) descriptors_.erase(descriptor);
  return result;
}

}  // namespace lw

// The system calls of NativeHost. Flags and structures come as 32-bit ARM Linux has them. Most are the same on
// every processor, and the others are translated or refused.
#include <fcntl.h>
#include <netinet/in.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "runtime/host/native/descriptors.hpp"
#include "runtime/host/native/native_host.hpp"

namespace lw {
namespace {

using Name = SystemCall::Name;

struct OpenFlag {
  int on_arm;
  int native;
};

// O_ASYNC, O_DIRECT, O_PATH and O_TMPFILE are left out, and so refused: no call here could make use of them.
constexpr OpenFlag open_flags[] = {
    {01, O_WRONLY},        {02, O_RDWR},           {0100, O_CREAT},       {0200, O_EXCL},        {0400, O_NOCTTY},
    {01000, O_TRUNC},      {02000, O_APPEND},      {04000, O_NONBLOCK},   {010000, O_DSYNC},     {040000, O_DIRECTORY},
    {0100000, O_NOFOLLOW}, {0400000, O_LARGEFILE}, {01000000, O_NOATIME}, {02000000, O_CLOEXEC}, {04000000, O_SYNC},
};

struct ArmTimeval {
  std::int32_t seconds;
  std::int32_t microseconds;
};

int fail_with(int error_number) {
  errno = error_number;
  return -1;
}

int open_file(const std::string& path, int arm_flags, int mode) {
  int flags = O_CLOEXEC;
  for (const OpenFlag flag : open_flags) {
    if ((arm_flags & flag.on_arm) != 0) flags |= flag.native;
    arm_flags &= ~flag.on_arm;
  }
  return arm_flags == 0 ? ::open(path.c_str(), flags, mode) : fail_with(EINVAL);
}

/// Whether the option's structure holds a pointer, or is padded to the size of one.
bool depends_on_pointer_size(int level, int option) {
  if (level == SOL_SOCKET) return option == SO_ATTACH_FILTER || option == SO_ATTACH_REUSEPORT_CBPF;
  return (level == IPPROTO_IP || level == IPPROTO_IPV6) && option >= MCAST_JOIN_GROUP && option <= MCAST_MSFILTER;
}

int set_option(int socket, int level, int option, const std::string& value) {
  if (depends_on_pointer_size(level, option)) return fail_with(ENOPROTOOPT);
  const bool is_timeout = level == SOL_SOCKET && (option == SO_RCVTIMEO || option == SO_SNDTIMEO);
  if (!is_timeout) return ::setsockopt(socket, level, option, value.data(), static_cast<socklen_t>(value.size()));

  ArmTimeval given{};
  if (value.size() < sizeof(given)) return fail_with(EINVAL);
  std::memcpy(&given, value.data(), sizeof(given));
  const timeval timeout{given.seconds, given.microseconds};
  return ::setsockopt(socket, level, option, &timeout, sizeof(timeout));
}

// lw's parent may have made a standard stream non-blocking. Any other descriptor is so only at the program's wish.

ssize_t read_file(int descriptor, std::string& buffer) {
  return descriptor <= STDERR_FILENO ? read_waiting(descriptor, buffer.data(), buffer.size())
                                     : ::read(descriptor, buffer.data(), buffer.size());
}

ssize_t write_file(int descriptor, std::string_view bytes) {
  if (descriptor > STDERR_FILENO) return ::write(descriptor, bytes.data(), bytes.size());
  const auto count = static_cast<ssize_t>(bytes.size());
  return write_all(descriptor, bytes) ? count : -1;
}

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
    case Name::Read: return filled(buffer, read_file(first, buffer));
    case Name::Write: return write_file(first, buffer);
    case Name::Open: return open_file(buffer, first, second);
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
    case Name::SetOption: return set_option(first, second, third, buffer);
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

#include "runtime/host/native/descriptors.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace lw {
namespace {

/// False if the last call failed for another reason than that it would block, or if a signal came.
bool waited_until_ready(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  return errno == EAGAIN && ::poll(&wanted, 1, -1) > 0;
}

}  // namespace

bool write_all(int descriptor, std::string_view& bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (!waited_until_ready(descriptor, POLLOUT) && errno != EINTR) {
      return false;
    }
  }
  return true;
}

ssize_t read_waiting(int descriptor, void* bytes, std::size_t count) {
  while (true) {
    const ssize_t result = ::read(descriptor, bytes, count);
    if (result >= 0 || !waited_until_ready(descriptor, POLLIN)) return result;
  }
}

}  // namespace lw

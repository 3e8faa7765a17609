// Reading and writing a file descriptor that another process may have made non-blocking. These wait instead of failing.
#pragma once

#include <sys/types.h>

#include <string_view>

namespace lw {

/// Tells whether all of it was written. If not, `bytes` is the rest and `errno` the reason. Safe in a signal handler.
bool write_all(int descriptor, std::string_view& bytes);

/// As `read`. A signal ends the wait, with EINTR.
ssize_t read_waiting(int descriptor, void* bytes, std::size_t count);

}  // namespace lw

// A Linux system call that a program has asked for, with its buffers already checked.
#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace lw {

struct SystemCall {
  static constexpr std::int64_t no_such_call = -38;

  enum class Name {
    Read,
    Write,
    Open,
    Close,
    Unlink,
    Seek,
    ProcessId,
    Control,
    Socket,
    Bind,
    Listen,
    Accept,
    Send,
    Receive,
    SetOption
  };

  Name name;
  /// The arguments that are no addresses or lengths, in the order of C. Any descriptor comes first.
  std::array<std::int64_t, 3> numbers = {};
  /// What the call reads, or a path. What it writes replaces this, and sets its length.
  std::string* buffer = nullptr;
};

}  // namespace lw

// Standard output's buffer, which a signal handler may empty at any moment.
#pragma once

#include <array>
#include <atomic>
#include <string_view>

namespace lw {

class OutputBuffer {
 public:
  /// Takes what fits off the front of `bytes`.
  void fill_from(std::string_view& bytes);
  /// Tells whether all was written. If not, the rest stays, and `errno` is the reason.
  bool flush();
  void discard() { size_ = 0; }

  /// For a signal handler: writes what is pending, and then calls `end_process`. If the signal has interrupted `flush`,
  /// only that call knows how far it has come, so it does both and this one returns.
  void flush_and_end(void (*end_process)());

 private:
  std::array<char, std::size_t{64} << 10U> bytes_;
  std::atomic<std::size_t> size_ = 0;
  std::atomic<bool> is_flushing_ = false;
  std::atomic<void (*)()> end_process_ = nullptr;
};

}  // namespace lw

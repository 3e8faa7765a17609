#include "runtime/host/native/output_buffer.hpp"

#include <unistd.h>

#include <cstring>

#include "runtime/host/native/descriptors.hpp"

namespace lw {

void OutputBuffer::fill_from(std::string_view& bytes) {
  const std::size_t used = size_.load(std::memory_order_relaxed);
  const std::size_t count = bytes.copy(bytes_.data() + used, bytes_.size() - used);
  size_.store(used + count, std::memory_order_release);  // Only now may a handler see them.
  bytes.remove_prefix(count);
}

bool OutputBuffer::flush() {
  is_flushing_ = true;
  std::string_view rest(bytes_.data(), size_);
  const bool is_written = write_all(STDOUT_FILENO, rest);
  std::memmove(bytes_.data(), rest.data(), rest.size());
  size_ = rest.size();
  is_flushing_ = false;
  if (const auto end_process = end_process_.load()) end_process();
  return is_written;
}

void OutputBuffer::flush_and_end(void (*end_process)()) {
  end_process_ = end_process;
  if (!is_flushing_) flush();
}

}  // namespace lw

#include "runtime/host/host.hpp"

#include "core/limits.hpp"

namespace lw {

std::optional<std::string> read_line(Host& host, std::uint64_t memory_limit) {
  std::string line;
  for (std::optional<char> byte; !line.ends_with('\n') && (byte = host.read_input()); line += *byte) {
    if (line.size() == max_source_bytes) throw source_too_large("The input's line");
    if (line.size() == memory_limit) throw out_of_memory("The input's line is too long", memory_limit);
  }
  if (line.empty()) return std::nullopt;
  return line;
}

}  // namespace lw

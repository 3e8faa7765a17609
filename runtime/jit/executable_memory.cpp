#include "runtime/jit/executable_memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>

namespace lw::jit {

std::optional<ExecutableMemory> ExecutableMemory::holding(std::span<const std::byte> code) {
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  const std::size_t size = (code.size() + page - 1) / page * page;
  void* pages = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) return std::nullopt;
  ExecutableMemory memory({static_cast<std::byte*>(pages), size});
  std::memcpy(pages, code.data(), code.size());
  if (::mprotect(pages, size, PROT_READ | PROT_EXEC) != 0) return std::nullopt;
  return memory;
}

ExecutableMemory::~ExecutableMemory() {
  if (!pages_.empty()) ::munmap(pages_.data(), pages_.size());
}

}  // namespace lw::jit

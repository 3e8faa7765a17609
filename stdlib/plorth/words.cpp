#include "stdlib/plorth/words.hpp"

namespace lw::plorth {

std::size_t repeat_count(const Heap& heap, std::int64_t count, std::size_t item_bytes) {
  if (count < 0) throw Error{ErrorKind::Range, "Invalid repeat count."};
  if (item_bytes == 0) return 0;
  // Once for the copies as they are made, and once for the result.
  std::uint64_t bytes = 0;
  const bool overflows = __builtin_mul_overflow(count, 2 * std::uint64_t{item_bytes}, &bytes);
  heap.check_room(overflows ? std::numeric_limits<std::uint64_t>::max() : bytes);
  return static_cast<std::size_t>(count);
}

Object* make_record(Runtime& runtime, std::initializer_list<std::pair<std::string_view, Value>> properties) {
  auto* record = runtime.heap.make<Object>();
  for (const auto& [key, value] : properties) record->set(runtime, runtime.symbol(key)->name(), value);
  return record;
}

}  // namespace lw::plorth

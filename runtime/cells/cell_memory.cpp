#include "runtime/cells/cell_memory.hpp"

#include "runtime/runtime.hpp"

namespace lw {
namespace {

// More than the return addresses and items that a run of inlined threads can hold back.
constexpr std::uint32_t return_margin_cells = 96;

}  // namespace

void invalid_address(std::int64_t address) {
  throw Error{ErrorKind::Range, fmt::format("Invalid address: {}.", address)};
}

CellMemory::CellMemory(Scope& own_scope, std::uint32_t cell_bytes, std::uint32_t data_end, std::uint32_t return_cells)
    : cell_size(cell_bytes),
      size(data_end + (return_cells + 1) * cell_size),  // The last cell is a dummy under the first item.
      bytes(size),
      watchers(size),
      return_top(size - cell_size),
      return_floor(return_top),
      fast_return_limit(data_end + (return_cells > return_margin_cells ? return_margin_cells * cell_size : 0)),
      return_limit(data_end),
      entries(size / 4),
      scope(own_scope),
      data_span_(data_end - cell_size - first_address + 1),
      translations_(*this) {}

std::string_view CellMemory::read(std::int64_t address, std::uint64_t count) const {
  if (!holds(address, count)) invalid_address(address);
  return {&bytes[static_cast<std::size_t>(address)], static_cast<std::size_t>(count)};
}

std::int64_t CellMemory::load(std::int64_t address) const {
  if (!holds(address, cell_size)) invalid_address(address);
  return cell_at(static_cast<std::uint64_t>(address));
}

void CellMemory::write(std::int64_t address, std::string_view data) {
  if (!holds(address, data.size())) invalid_address(address);
  auto place = static_cast<std::uint32_t>(address);
  for (const char byte : data) {
    if (std::exchange(bytes[place], byte) != byte && watchers[place] != 0) {
      if ((watchers[place] & static_cast<std::uint8_t>(Watcher::Dialect)) != 0) on_change(place);
      if ((watchers[place] & static_cast<std::uint8_t>(Watcher::Translations)) != 0)
        translations_.on_change(place - place % cell_size);
    }
    ++place;
  }
}

void CellMemory::store(std::int64_t address, std::int64_t value, std::size_t count) {
  write(address, {reinterpret_cast<const char*>(&value), count == 0 ? cell_size : count});
}

void CellMemory::watch(std::uint32_t address, std::size_t count, Watcher watcher) {
  for (std::size_t i = 0; i < count; ++i) watchers[address + i] |= static_cast<std::uint8_t>(watcher);
}

void CellMemory::unwatch(std::uint32_t address, std::size_t count, Watcher watcher) {
  for (std::size_t i = 0; i < count; ++i)
    watchers[address + i] &= static_cast<std::uint8_t>(~static_cast<unsigned>(watcher));
}

void CellMemory::push_return(std::int64_t item) {
  if (return_top <= return_limit) {
    throw Error{ErrorKind::Range, "Return stack overflow."}.with_hint(
        call_stack_overflow(scope.runtime.options.limits).hint);
  }
  if (return_top <= fast_return_limit) {
    fast_return_limit = return_limit;
    translations_.invalidate_all();
  }
  return_top -= cell_size;
  set_cell(return_top, item);
}

std::int64_t CellMemory::pop_return() {
  if (return_top >= return_floor) throw Error{ErrorKind::Range, "Return stack underflow."};
  return_top += cell_size;
  return cell_at(return_top - cell_size);
}

void CellMemory::drop_returns_through(std::int64_t address) {
  while (return_top < return_floor && pop_return() != address) {
  }
}

void CellMemory::insert_return(std::int64_t item, int items_above) {
  const std::uint32_t moved = static_cast<std::uint32_t>(items_above) * cell_size;
  return_top -= cell_size;
  std::memmove(&bytes[return_top], &bytes[return_top + cell_size], moved);
  set_cell(return_top + moved, item);
}

Step* CellMemory::entry(std::int64_t address) {
  if (!is_cell(address)) invalid_address(address);
  Step*& known = entries[static_cast<std::size_t>(address) / 4];
  if (known == nullptr) translations_.publish_start(translations_.of(static_cast<std::uint32_t>(address)));
  return known;
}

std::uint32_t CellMemory::address_of(Activation activation) const {
  const std::vector<std::uint32_t>& addresses = activation.procedure->code.thread->addresses;
  if (!addresses.empty()) return addresses[activation.index];
  // An action that ends by returning has put its place on the return stack, where it is found anyway.
  const Ir& action = activation.procedure->code.ir;
  return action.instructions.front().op != Op::ExitThread && action.has(Op::ExitThread) ? 0 : ip - cell_size;
}

void CellMemory::trace(Tracer& tracer) {
  tracer.mark(&scope);
  for (const Step* action : actions) tracer.mark(action == nullptr ? nullptr : action->routine);
  translations_.trace(tracer);
}

}  // namespace lw

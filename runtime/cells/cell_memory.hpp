// A bounds-checked memory of bytes that holds a program's data, its code and its return stack.
//
// The memory is the truth. Anything derived from it, such as the translation of a thread, watches the
// bytes that it relies on, and is told when a store changes them.
#pragma once

#include "runtime/cells/translations.hpp"
#include "runtime/task/task.hpp"

namespace lw {

/// Who relies on a byte.
enum class Watcher : std::uint8_t { Translations = 1, Dialect = 2 };

/// A dialect derives from this, to say what the cells of a thread mean.
class CellMemory : public HeapObject {
 public:
  static constexpr std::uint32_t first_address = 4096;
  /// The code value of a word whose thread follows its code field. The others count up from it. It is
  /// large so that ordinary data is rarely taken for a code field.
  static constexpr std::int64_t call_code = 0x0C0DE000;

  /// The return stack starts at `data_end`, and ends the memory.
  CellMemory(Scope& own_scope, std::uint32_t cell_bytes, std::uint32_t data_end, std::uint32_t return_cells);
  virtual ~CellMemory() = default;

  [[nodiscard]] int bits() const { return static_cast<int>(cell_size) * 8; }
  [[nodiscard]] std::int64_t wrap(Cell cell) const { return lw::wrap(static_cast<std::uint64_t>(cell), bits()); }

  [[nodiscard]] bool holds(std::int64_t address, std::uint64_t count) const {
    return address >= first_address && address <= size && count <= size - static_cast<std::uint64_t>(address);
  }
  [[nodiscard]] bool is_cell(std::int64_t address) const {
    return holds(address, cell_size) && address % cell_size == 0;
  }

  // These throw for an invalid address.
  [[nodiscard]] std::string_view read(std::int64_t address, std::uint64_t count) const;
  [[nodiscard]] std::int64_t load(std::int64_t address) const;
  void write(std::int64_t address, std::string_view data);
  /// The low `count` bytes of the value, or else a whole cell.
  void store(std::int64_t address, std::int64_t value, std::size_t count = 0);

  void watch(std::uint32_t address, std::size_t count, Watcher watcher);
  void unwatch(std::uint32_t address, std::size_t count, Watcher watcher);

  // For the fast paths of instructions, which have made the checks.
  [[nodiscard]] std::int64_t cell_at(std::uint64_t address) const {
    return is_narrow() ? unaligned<std::int32_t>(&bytes[address]) : unaligned<std::int64_t>(&bytes[address]);
  }
  void set_cell(std::uint64_t address, std::int64_t value) const {
    is_narrow() ? std::memcpy(&bytes[address], &value, 4) : std::memcpy(&bytes[address], &value, 8);
  }
  [[nodiscard]] bool is_cell_watched(std::uint64_t address) const {
    return (is_narrow() ? unaligned<std::uint32_t>(&watchers[address])
                        : unaligned<std::uint64_t>(&watchers[address])) != 0;
  }
  /// Whether a whole cell at this address lies below the return stack.
  [[nodiscard]] bool is_data(std::uint64_t address) const { return address - first_address < data_span_; }

  [[nodiscard]] std::uint64_t data_span() const { return data_span_; }

  void push_return(std::int64_t item);
  std::int64_t pop_return();
  /// For an error that leaves a thread: pops up to and including this address.
  void drop_returns_through(std::int64_t address);
  /// There is always room: see `must_stay_baseline`.
  void insert_return(std::int64_t item, int items_above);
  /// Once the return stack has nearly overflowed, an inlined call could pass the limit unnoticed.
  [[nodiscard]] bool must_stay_baseline() const { return fast_return_limit == return_limit; }

  Translations& translations() { return translations_; }
  /// The step at which the thread at this address starts. It throws for an invalid address.
  Step* entry(std::int64_t address);
  /// The cell that is running.
  [[nodiscard]] std::uint32_t address_of(Activation activation) const;

  /// The IR of the thread at a valid address. It reads cells through `Translations::rely_on`.
  virtual Code* translate(std::uint32_t address) = 0;
  /// Acts on the code field at `xt`, with `ip` set, and says where the task goes on.
  virtual void execute(Task& task, Value xt) = 0;
  [[nodiscard]] virtual std::string name_at(std::uint32_t address) const = 0;
  /// The place of an error in the cell at this address.
  [[nodiscard]] virtual Span blame(std::uint32_t address) const = 0;
  /// How far a backtrace has got through this memory.
  struct BacktracePlace {
    std::uint32_t items_passed = 0;
    std::size_t visits_passed = 0;
  };
  /// Adds the calls that led to `address` since the task last came into this memory, and moves `place` past them.
  virtual void add_backtrace(std::vector<BacktraceLine>& lines, std::uint32_t address, BacktracePlace& place) const = 0;

  void trace(Tracer& tracer) override;

  const std::uint32_t cell_size;
  const std::uint32_t size;
  Zeroed<char> bytes;
  Zeroed<std::uint8_t> watchers;
  // The return stack grows down.
  std::uint32_t return_top;          // The address of its top item.
  std::uint32_t return_floor;        // `return_top` when it is empty.
  std::uint32_t fast_return_limit;   // The same when it is nearly full.
  const std::uint32_t return_limit;  // The same when it is full.
  std::uint32_t ip = 0;              // Where the thread goes on after an Execute.
  std::vector<Step*> actions;        // From `call_code` on, for the built-ins that just run and resume the thread.
  Zeroed<Step*> entries;             // By address / 4.
  Scope& scope;

 protected:
  /// A byte that the dialect watches has been changed.
  virtual void on_change(std::uint32_t address) = 0;

 private:
  [[nodiscard]] bool is_narrow() const { return __builtin_expect(cell_size, 4) == 4; }
  template <class T>
  static T unaligned(const void* place) {
    T value;
    std::memcpy(&value, place, sizeof(value));
    return value;
  }

  std::uint64_t data_span_;
  Translations translations_;
};

[[noreturn]] void invalid_address(std::int64_t address);

}  // namespace lw

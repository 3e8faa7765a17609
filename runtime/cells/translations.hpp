// The threads of a memory that have been translated to IR, and what each relied on.
#pragma once

#include <unordered_map>

#include "runtime/cells/zeroed.hpp"
#include "runtime/code/code.hpp"

namespace lw {

/// What CallThread calls.
struct Thread final : HeapObject {
  Thread(CellMemory& holder, std::uint32_t start);

  [[nodiscard]] std::string describe() const override;

  std::uint32_t address;
  CellMemory& memory;
  Step* const& entry;  // Null while there is no translation.
};

class Translations {
 public:
  explicit Translations(CellMemory& memory) : memory_(memory) {}

  /// The thread at a valid address, translated now if need be.
  Procedure& of(std::uint32_t address);
  /// The same, or null unless inlining it cannot be observed.
  Procedure* inlinable(std::uint32_t address);

  /// For the translator: the cell's value, or nothing if it changes too often to be relied on.
  [[nodiscard]] std::optional<std::int64_t> stable_cell(std::int64_t address) const;
  /// A change to the cell will invalidate the translation that starts at `thread`.
  void rely_on(std::uint32_t cell, std::uint32_t thread);
  void on_change(std::uint32_t cell);
  void invalidate_all();

  // These keep the memory's `entries` true. A return goes straight into the routine that made the call.
  void publish_start(Procedure& procedure);
  void publish_returns(Routine& routine);
  void withdraw(const Routine& routine);

  void trace(Tracer& tracer) const;

 private:
  struct Reliance {
    std::vector<std::uint32_t> threads;
    int changes = 0;
  };

  bool is_inlinable(std::uint32_t address, int& budget, int depth);
  void invalidate(std::uint32_t thread);

  CellMemory& memory_;
  std::unordered_map<std::uint32_t, Procedure*> by_start_;
  std::unordered_map<std::uint32_t, Reliance> by_cell_;
};

}  // namespace lw

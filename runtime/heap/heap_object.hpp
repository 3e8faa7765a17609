// The base of everything that the collector owns.
#pragma once

#include <cstdint>

#include "core/ir/ir.hpp"

namespace lw {

class Tracer;
namespace jit {
struct Layout;  // Tells machine code where the private members of values lie.
}

class HeapObject : public Referent {
 public:
  [[nodiscard]] Type type() const { return type_; }
  [[nodiscard]] std::string describe() const override { return "..."; }

  /// Marks each object that this one refers to.
  virtual void trace(Tracer& /*tracer*/) {}
  /// Drops weak references to unmarked objects. Runs if `trace` asked for it.
  virtual void forget_dead(const Tracer& /*tracer*/) {}
  /// Memory that the object owns outside the heap, which counts towards the limit too.
  [[nodiscard]] virtual std::size_t outside_bytes() const { return 0; }

 protected:
  explicit HeapObject(Type type = Type::Handle) : type_(type) {}
  ~HeapObject() = default;

  /// The memory that follows an object made by Heap::make_with_tail.
  template <class Item, class Self>
  static Item* tail_of(const Self* self) {
    return reinterpret_cast<Item*>(const_cast<Self*>(self) + 1);
  }

 private:
  friend class Heap;
  friend class Tracer;
  friend struct jit::Layout;

  std::uint32_t marked_in_ = 0;  // The last collection that found it alive. Heap relies on its coming first.
  std::uint8_t size_class_ = 0;  // 0 for an object that lives outside the blocks.
  Type type_;
};

}  // namespace lw

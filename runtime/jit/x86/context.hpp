// What the compiler knows at one point of the machine code: where each value is, and its type.
#pragma once

#include <optional>
#include <vector>

#include "runtime/jit/x86/layout.hpp"

namespace lw::jit {

/// The general registers by their numbers, and then those for doubles.
using RegisterId = std::uint8_t;
constexpr RegisterId first_vector_register = 16;
constexpr RegisterId no_register = 32;

constexpr bool is_double(Type type) { return type == Type::Real || type == Type::UnifiedNumber; }

/// A value: a constant, or in registers, or only in memory. A double of known type is in a vector register, and a value
/// of unknown type has a second register for its tag.
struct Unboxed {
  static Unboxed constant(RawValue value) { return {value.type(), no_register, no_register, value.payload}; }

  [[nodiscard]] bool is(Type wanted) const { return type == wanted; }
  [[nodiscard]] bool is_in_register() const { return payload != no_register; }
  [[nodiscard]] bool is_at_hand() const { return is_in_register() || bits; }
  /// Whether it is a constant that an instruction can hold.
  [[nodiscard]] bool is_small() const {
    return bits && static_cast<std::int64_t>(*bits) == static_cast<std::int32_t>(*bits);
  }
  [[nodiscard]] std::int32_t small() const { return static_cast<std::int32_t>(bits.value_or(0)); }
  [[nodiscard]] x86::Gp gp() const { return x86::gpq(payload); }
  [[nodiscard]] x86::Xmm xmm() const { return x86::xmm(payload - first_vector_register); }

  std::optional<Type> type = {};
  RegisterId payload = no_register;
  RegisterId tag = no_register;
  std::optional<std::uint64_t> bits = {};
};

/// A place in memory, and the value that belongs there.
struct Home {
  Unboxed value = {};
  bool is_dirty = false;                 // Memory does not have the value yet.
  std::optional<Type> stored_type = {};  // The tag that memory has.
};

/// The top of one of the task's stacks.
struct VirtualStack {
  Home& at(int depth) {
    const auto needed = static_cast<std::size_t>(depth) + 1;
    if (homes.size() < needed) homes.insert(homes.begin(), needed - homes.size(), Home{});
    return homes[homes.size() - needed];
  }
  [[nodiscard]] x86::Mem address(int depth) const { return x86::qword_ptr(base, (height - 1 - depth) * item_size); }

  void push(const Unboxed& value) {
    homes.push_back({value, true});
    ++height;
    ++known_depth;
    --known_room;
  }
  void pop(int count = 1) {
    homes.resize(homes.size() - std::min(homes.size(), static_cast<std::size_t>(count)));
    height -= count;
    known_depth -= count;
    known_room += count;
  }

  x86::Gp base;
  int item_size;
  std::vector<Home> homes = {};  // The top is last.
  int height = 0;                // How far the real top is above the base register.
  int known_depth = 0;           // Values that are sure to be there.
  int known_room = 0;
};

/// A variable of a scope. A store to it goes to memory at once.
struct CachedVariable {
  Binding* binding;
  Home home = {};
  bool is_known_variable = false;
};

struct Context {
  /// Visits each home, with a function that gives its address, or with null for a variable.
  template <class Visit>
  void for_each_home(Visit visit) {
    for (VirtualStack* stack : {&data, &kept}) {
      for (int depth = 0; depth < static_cast<int>(stack->homes.size()); ++depth) visit(stack->at(depth), stack, depth);
    }
    for (CachedVariable& variable : variables) visit(variable.home, static_cast<VirtualStack*>(nullptr), 0);
  }

  CachedVariable& variable(Binding* binding) {
    for (CachedVariable& each : variables) {
      if (each.binding == binding) return each;
    }
    return variables.emplace_back(CachedVariable{binding});
  }

  VirtualStack data{data_register, Layout::value};
  VirtualStack kept{kept_register, Layout::kept};
  std::vector<CachedVariable> variables;
};

}  // namespace lw::jit

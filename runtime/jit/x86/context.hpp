// What the compiler knows at one point of the machine code: where each value is, and its type.
#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "runtime/jit/x86/layout.hpp"

namespace lw::jit {

/// The general registers by their numbers, and then those for doubles.
using RegisterId = std::uint8_t;
constexpr RegisterId first_vector_register = 16;
constexpr RegisterId no_register = 32;
using RegisterSet = std::bitset<no_register + 1>;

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

/// What a kept value has beside it.
struct KeptHeader {
  Kept::Kind kind;
  std::uint32_t index;

  bool operator==(const KeptHeader&) const = default;
};

/// A place in memory, and the value that belongs there.
struct Home {
  void assign(const Unboxed& newer) {
    value = newer;
    is_dirty = true;
  }

  Unboxed value = {};
  bool is_dirty = false;                 // Memory does not have the value yet.
  std::optional<Type> stored_type = {};  // The tag that memory has.
  std::optional<KeptHeader> unwritten_header = {};
};

/// The top of a stack in memory.
struct VirtualStack {
  Home& at(int depth) {
    const auto needed = static_cast<std::size_t>(depth) + 1;
    if (homes.size() < needed) homes.insert(homes.begin(), needed - homes.size(), Home{});
    return homes[homes.size() - needed];
  }
  [[nodiscard]] x86::Mem address(int depth) const {
    return x86::qword_ptr(base, offset + (height - 1 - depth) * item_size);
  }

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
  int offset = 0;                // From the base register to the first free place.
  bool holds_cells = false;      // They have no tags, and the stack grows down.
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

/// What has been checked about the value in one register.
struct Facts {
  /// How many of them last past a join.
  [[nodiscard]] int count() const {
    return (shape != nullptr ? 1 : 0) + (receiver_class ? 1 : 0) + (is_mutable ? 1 : 0) + (is_current ? 1 : 0) +
           (layout != nullptr ? 1 : 0);
  }
  [[nodiscard]] bool follow_from(const Facts& other) const {
    return (shape == nullptr || shape == other.shape) && (!receiver_class || receiver_class == other.receiver_class) &&
           (!is_mutable || other.is_mutable) && (!is_current || other.is_current) &&
           (layout == nullptr || layout == other.layout);
  }

  RegisterId id;
  // Of an array or an object.
  const Shape* shape = nullptr;
  std::optional<ReceiverClass> receiver_class = {};
  bool is_mutable = false;
  bool is_current = false;  // Its sequence.
  const LocalsLayout* layout = nullptr;

  // These do not last past a join.
  std::uint64_t constant = 0;  // The address of an object that the code has loaded.
  int spare_room = 0;          // It is new, and can gain this many keys.
  /// A double is known to be this register's integer, plus the offset.
  RegisterId whole = no_register;
  std::int32_t offset = 0;
  bool is_natural = false;  // It is that integer itself, and neither negative nor -0.
};

struct Context {
  [[nodiscard]] std::array<VirtualStack*, 4> stacks() { return {&data, &kept, &registers, &returns}; }

  /// Visits each home, with its stack and depth. A variable has no stack.
  template <class Visit>
  void for_each_home(Visit visit) {
    for (VirtualStack* stack : stacks()) {
      for (int depth = 0; depth < static_cast<int>(stack->homes.size()); ++depth) visit(stack->at(depth), stack, depth);
    }
    for (CachedVariable& variable : variables) visit(variable.home, static_cast<VirtualStack*>(nullptr), 0);
  }

  RegisterSet taken_registers() {
    RegisterSet taken;
    for_each_home([&](const Home& home, VirtualStack* /*stack*/, int /*depth*/) {
      taken[home.value.payload] = taken[home.value.tag] = true;
    });
    return taken;
  }

  CachedVariable& variable(Binding* binding) {
    for (CachedVariable& each : variables) {
      if (each.binding == binding) return each;
    }
    return variables.emplace_back(CachedVariable{binding});
  }

  /// Valid until the next call.
  Facts& about(RegisterId id) {
    for (Facts& each : facts) {
      if (each.id == id) return each;
    }
    return facts.emplace_back(Facts{id});
  }
  Facts& about(const x86::Gp& holder) { return about(static_cast<RegisterId>(holder.id())); }

  VirtualStack data{data_register, Layout::value};
  VirtualStack kept{kept_register, Layout::kept};
  /// The task's registers, as a stack that never moves. See `depth_of`.
  VirtualStack registers{task_register, Layout::value, Layout::registers + sizeof(RegisterValues)};
  VirtualStack returns{returns_register, 0};
  std::vector<CachedVariable> variables;
  std::vector<Facts> facts;
  bool is_cold = false;    // Since the last join, it has left the path that the profile makes likeliest.
  bool is_steady = false;  // It is in a loop's second round or a later one, which is where the time goes.
  bool is_split = false;   // Since the last join, each class of receiver has had its own copy of the code.
};

constexpr int depth_of(Register which) {
  return static_cast<int>(std::tuple_size_v<RegisterValues>) - 1 - static_cast<int>(which);
}

}  // namespace lw::jit

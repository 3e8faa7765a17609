// Keeps alive the values that a user's C++ holds.
//
// Each side has only a weak pointer to the other, so either may die first, and even in the middle of a collection.
#pragma once

#include "lw/word.hpp"
#include "runtime/runtime.hpp"

namespace lw::api {

class Holder;

struct Stack::Value::Held {
  lw::Value value;
  std::weak_ptr<const Holder> holder;
};

/// It must be a root for as long as its runtime lasts.
class Holder final : public Handle {
 public:
  explicit Holder(Runtime& owner) : runtime(owner) {}

  Stack::Value hold(lw::Value value);
  /// Throws unless the value is of this runtime.
  [[nodiscard]] lw::Value value_of(const Stack::Value& held) const;
  /// ( function arguments -- result )
  Function* caller();

  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;

  Runtime& runtime;

 private:
  void forget_released();

  std::vector<std::weak_ptr<const Stack::Value::Held>> held_;
  const std::shared_ptr<const Holder> self_{this, [](const Holder* /*owned_by_the_heap*/) {}};
  Function* caller_ = nullptr;
};

Stack::Type public_type_of(lw::Value value);

}  // namespace lw::api

// An error as a value that a program can hold.
#pragma once

#include "core/error.hpp"
#include "runtime/heap/heap_object.hpp"

namespace lw {

class Fault final : public HeapObject {
 public:
  explicit Fault(Error held) : HeapObject(Type::Fault), error(std::move(held)) {}

  [[nodiscard]] std::string describe() const override { return "<" + error.message + ">"; }
  [[nodiscard]] std::size_t outside_bytes() const override { return error.message.size(); }

  const Error error;
};

}  // namespace lw

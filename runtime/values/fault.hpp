// An error as a value that a program can hold.
#pragma once

#include "core/error.hpp"
#include "runtime/heap/heap_object.hpp"

namespace lw {

class Fault final : public HeapObject {
 public:
  explicit Fault(Error held) : HeapObject(Type::Fault), error(std::move(held)) {}

  [[nodiscard]] std::string describe() const override { return "<" + error.message + ">"; }
  [[nodiscard]] std::size_t outside_bytes() const override {
    // A syntax error in text that a program has compiled is all that keeps that text, which has no name.
    const bool keeps_text = error.kind == ErrorKind::Syntax && error.place && error.place.file().empty();
    return error.message.size() + (keeps_text ? error.place.span().source->text().size() : 0);
  }

  const Error error;
};

}  // namespace lw

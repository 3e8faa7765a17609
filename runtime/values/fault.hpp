// An error as a value that a program can hold.
#pragma once

#include <optional>

#include "core/error.hpp"
#include "runtime/heap/tracer.hpp"

namespace lw {

class Fault final : public HeapObject {
 public:
  explicit Fault(Error held, std::optional<Value> value = {})
      : HeapObject(Type::Fault), error(std::move(held)), thrown(value) {}

  [[nodiscard]] std::string describe() const override { return "<" + error.message + ">"; }
  [[nodiscard]] std::size_t outside_bytes() const override {
    // A syntax error in text that a program has compiled is all that keeps that text, which has no name.
    const bool keeps_text = error.kind == ErrorKind::Syntax && error.place && error.place.file().empty();
    return error.message.size() + (keeps_text ? error.place.span().source->text().size() : 0);
  }

  void trace(Tracer& tracer) override { tracer.mark(thrown.value_or(Value())); }

  const Error error;
  const std::optional<Value> thrown;  // For a language in which a program can throw any value.
};

}  // namespace lw

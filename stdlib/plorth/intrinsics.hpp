// `length` and `@` leave their receiver on the stack, so each copies it for the instruction that does its work.
#pragma once

#include "runtime/words/vocabulary.hpp"

namespace lw::plorth {

/// ( x -- x n )
template <class Holder>
Intrinsic length_intrinsic() {
  constexpr auto count = [](Holder* holder, Value /*copy*/) {
    if constexpr (std::is_same_v<Holder, String>) return std::tuple{holder, Value::integer(holder->length())};
    return std::tuple{holder, Value::integer(holder->size())};
  };
  return {.op = Op::Length,
          .shuffles = {Op::Dup},
          .after_shuffles = native(count),
          .types = bit_of(Value::type_of<Holder*>)};
}

/// ( key x -- x y ) `Body` is that of the word.
template <class Body>
Intrinsic element_intrinsic(Type holder_type) {
  // A program that catches an error sees the stack, so it is put back as `@` would have found it.
  constexpr auto undo_shuffles = [](Task& task, Value /*copy*/, Value holder, Value key) {
    task.push(key);
    task.push(holder);
    native(std::remove_const_t<Body>{})(task);
  };
  return {.op = Op::GetElement,
          .shuffles = {Op::Tuck, Op::Swap},
          .after_shuffles = native(undo_shuffles),
          .types = bit_of(holder_type)};
}

}  // namespace lw::plorth

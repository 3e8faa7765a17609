// Between the public types and the runtime's own.
#pragma once

#include <exception>

#include "core/ir/ir.hpp"
#include "lw/word.hpp"
#include "runtime/task/task.hpp"

namespace lw::api {

struct Stack::State {
  Task& task;
};

Instruction to_internal(Op op);
Error to_public(const lw::Error& error);

/// The word must outlive the runtime.
Function* function_of(const Word& word, Runtime& runtime);

/// Runs a function of the user's, and turns what it throws into an error that the runtime can handle.
template <class Action>
void call_user(Action action) {
  try {
    action();
  } catch (const Error& error) {
    throw lw::Error{static_cast<ErrorKind>(error.kind), error.message};
  } catch (const std::exception& failure) {
    throw lw::Error{ErrorKind::Unknown, failure.what()};
  }
}

}  // namespace lw::api

// Between the public types and the runtime's own.
#pragma once

#include <exception>

#include "core/ir/ir.hpp"
#include "runtime/task/task.hpp"
#include "runtime/words/word_doc.hpp"
#include "tools/api/holder.hpp"

namespace lw::forms {
class FormDialect;
}  // namespace lw::forms

namespace lw::api {

/// A function, and what to push for it.
struct PendingCall {
  Function* function;
  std::vector<Value> inputs = {};
};

struct Stack::State {
  void push(lw::Value value);
  PendingCall call_of(const Value& function, const std::vector<Value>& arguments);
  void follow_with(PendingCall call);

  Task& task;
  Dialect& dialect;  // That of the running code, or else of the engine.
  Holder& holder;
  bool is_of_word = false;
  std::optional<PendingCall> next_call = {};
};

Instruction to_internal(Op op);
Error to_public(const lw::Error& error);
/// Null unless it is one.
lw::forms::FormDialect* as_form_dialect(Dialect& dialect);

/// For a dialect of forms, it follows the conventions, and has an arity if the word's effect is plain. The word must
/// outlive the runtime, unless `owner` keeps it.
Function* function_of(const Word& word, Dialect& dialect, Holder& holder, std::shared_ptr<const Word> owner = nullptr);
WordGroup docs_of(const std::vector<Word>& words);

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

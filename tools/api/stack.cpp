#include "core/text/utf8.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/plorth/text_forms.hpp"
#include "tools/api/bridge.hpp"

namespace lw::api {
namespace {

// The task's own checks are for running code, and the stack is also used between runs.

Value top_of(const Task& task) {
  if (task.depth() == 0) throw Error{Error::Kind::Range, "Stack underflow."};
  return task.top();
}

template <class T>
T pop_checked(Task& task, Type wanted) {
  const Value top = top_of(task);
  if (wanted == Type::Real ? !top.is_number() : top.type() != wanted) {
    throw Error{Error::Kind::Type,
                fmt::format("Expected {}, got {} instead.", type_name(wanted), type_name(top.type()))};
  }
  return task.pop<T>();
}

}  // namespace

std::size_t Stack::depth() const { return state_.task.depth(); }

void Stack::push_integer(std::int64_t number) { state_.task.push(number); }
void Stack::push_real(double number) { state_.task.push(number); }
void Stack::push_boolean(bool flag) { state_.task.push(flag); }
void Stack::push_string(std::string_view text) { state_.task.push(state_.task.runtime.string(utf8::repair(text))); }

std::int64_t Stack::pop_integer() { return pop_checked<std::int64_t>(state_.task, Type::Real); }
double Stack::pop_real() { return pop_checked<Number>(state_.task, Type::Real).real(); }
bool Stack::pop_boolean() { return pop_checked<bool>(state_.task, Type::Boolean); }
std::string Stack::pop_string() { return std::string(pop_checked<String*>(state_.task, Type::String)->view()); }

std::string Stack::pop_as_text() {
  Task& task = state_.task;
  std::string text = plorth::to_string(task.heap(), top_of(task));
  task.pop();
  return text;
}

void Stack::print(std::string_view text) { state_.task.runtime.host.write(Stream::Output, text); }

}  // namespace lw::api

#include "core/text/utf8.hpp"
#include "dialects/forms/form_dialect.hpp"
#include "runtime/dialect/semantics.hpp"
#include "stdlib/plorth/text_forms.hpp"
#include "tools/api/bridge.hpp"

namespace lw::api {
namespace {

// The task's own checks are for running code, and the stack is also used between runs.

void require_depth(bool is_enough) {
  if (!is_enough) throw Error{Error::Kind::Range, "Stack underflow."};
}

Value value_at(const Task& task, std::size_t below_top = 0) {
  require_depth(below_top < task.depth());
  return task.stack.from_top(below_top);
}

Value checked(const Stack::State& state, Value value, Type wanted) {
  if (wanted == Type::Real ? value.is_number() : value.type() == wanted) return value;
  const Semantics& names = state.dialect.semantics();
  const auto name_of = [&](Type type) {
    return as_form_dialect(state.dialect) == nullptr ? type_name(type) : names.name_of(type);
  };
  throw Error{Error::Kind::Type, fmt::format("Expected {}, got {} instead.", name_of(wanted), name_of(value.type()))};
}

Value checked_top(const Stack::State& state, Type wanted) { return checked(state, value_at(state.task), wanted); }

template <class T>
T pop_checked(const Stack::State& state, Type wanted) {
  checked_top(state, wanted);
  return state.task.pop<T>();
}

/// For what needs memory. The user knows only the public Error.
template <class Action>
auto allocating(Action action) {
  try {
    return action();
  } catch (const lw::Error& error) {
    throw to_public(error);
  }
}

template <class Make>
void push_made(Task& task, Make make) {
  allocating([&] { task.push(make()); });
}

/// The value stays if `convert` fails.
template <class Convert>
auto pop_converted(Task& task, Convert convert) {
  auto result = allocating(convert);
  task.pop();
  return result;
}

Array* list_of(const Holder& holder, const std::vector<Stack::Value>& elements) {
  std::vector<Value> values;
  values.reserve(elements.size());
  for (const Stack::Value& element : elements) values.push_back(holder.value_of(element));
  return Array::make(holder.runtime.heap, values, Mutability::Mutable);
}

}  // namespace

std::size_t Stack::depth() const { return state_.task.depth(); }
Stack::Type Stack::type(std::size_t below_top) const { return public_type_of(value_at(state_.task, below_top)); }

Stack::Value Stack::peek(std::size_t below_top) const {
  return allocating([&] { return state_.holder.hold(value_at(state_.task, below_top)); });
}

// Pushing.

void Stack::push(const Value& value) {
  push_made(state_.task, [&] { return state_.holder.value_of(value); });
}

void Stack::push_null() { state_.push(Null{}); }
void Stack::push_undefined() { state_.push(Undefined{}); }
void Stack::push_integer(std::int64_t number) { state_.push(number); }
void Stack::push_real(double number) { state_.push(number); }
void Stack::push_boolean(bool flag) { state_.push(flag); }

void Stack::push_string(std::string_view text) {
  push_made(state_.task, [&] { return state_.task.runtime.string(utf8::repair(text)); });
}

void Stack::push_symbol(std::string_view name) {
  push_made(state_.task, [&] { return state_.task.runtime.symbol(utf8::repair(name)); });
}

void Stack::push_list(const std::vector<Value>& elements) {
  push_made(state_.task, [&] { return list_of(state_.holder, elements); });
}

void Stack::gather_list(std::size_t count) {
  require_depth(count <= depth());
  push_made(state_.task, [&] { return state_.task.pop_array(count, Mutability::Mutable); });
}

void Stack::push_object(const std::vector<Property>& properties) {
  Runtime& runtime = state_.task.runtime;
  push_made(state_.task, [&] {
    auto* object = runtime.heap.make<Object>(Mutability::Mutable);
    for (const auto& [key, value] : properties)
      object->set(runtime, runtime.string(utf8::repair(key)), state_.holder.value_of(value));
    return object;
  });
}

void Stack::push_function(Word word) {
  const auto owned = std::make_shared<const Word>(std::move(word));
  push_made(state_.task, [&] { return function_of(*owned, state_.dialect, state_.holder, owned); });
}

// Popping.

Stack::Value Stack::pop() {
  return pop_converted(state_.task, [&] { return peek(); });
}

std::int64_t Stack::pop_integer() { return pop_checked<std::int64_t>(state_, lw::Type::Real); }
double Stack::pop_real() { return pop_checked<Number>(state_, lw::Type::Real).real(); }
bool Stack::pop_boolean() { return pop_checked<bool>(state_, lw::Type::Boolean); }
std::string Stack::pop_string() { return std::string(pop_checked<String*>(state_, lw::Type::String)->view()); }
std::string Stack::pop_symbol() { return std::string(pop_checked<Symbol*>(state_, lw::Type::Symbol)->view()); }

std::vector<Stack::Value> Stack::pop_list() {
  Array& list = *checked_top(state_, lw::Type::Array).as<Array*>();
  return pop_converted(state_.task, [&] {
    std::vector<Value> elements;
    for (const lw::Value& element : list.elements.items(state_.task.heap()))
      elements.push_back(state_.holder.hold(element));
    return elements;
  });
}

std::vector<Stack::Property> Stack::pop_object() {
  Object& object = *checked_top(state_, lw::Type::Object).as<Object*>();
  return pop_converted(state_.task, [&] {
    std::vector<Property> properties;
    for (std::size_t position = 0; position < object.size(); ++position) {
      properties.push_back({std::string(object.key_at(position)->view()),
                            state_.holder.hold(object.value_at(state_.task.heap(), position))});
    }
    return properties;
  });
}

Stack::Value Stack::pop_function() {
  checked_top(state_, lw::Type::Function);
  return pop();
}

std::string Stack::pop_as_text() {
  const lw::Value top = value_at(state_.task);
  const lw::forms::FormDialect* language = as_form_dialect(state_.dialect);
  return pop_converted(state_.task, [&] {
    return language != nullptr ? language->printed(top) : plorth::to_string(state_.task.heap(), top);
  });
}

// Calls.

void Stack::then_call(const Value& function, const std::vector<Value>& arguments) {
  state_.follow_with(allocating([&] { return state_.call_of(function, arguments); }));
}

void Stack::then_run(const Value& function) {
  state_.follow_with({checked(state_, state_.holder.value_of(function), lw::Type::Function).as<Function*>()});
}

void Stack::print(std::string_view text) { state_.task.runtime.host.write(Stream::Output, text); }

void Stack::State::push(lw::Value value) {
  push_made(task, [&] { return value; });
}

PendingCall Stack::State::call_of(const Value& function, const std::vector<Value>& arguments) {
  const lw::Value callee = checked(*this, holder.value_of(function), lw::Type::Function);
  return {holder.caller(), {callee, list_of(holder, arguments)}};
}

void Stack::State::follow_with(PendingCall call) {
  if (!is_of_word) throw Error{Error::Kind::Value, "Only a word's own stack can ask for a call to follow."};
  if (next_call) throw Error{Error::Kind::Value, "Only one call can follow a word."};
  next_call = std::move(call);
}

}  // namespace lw::api

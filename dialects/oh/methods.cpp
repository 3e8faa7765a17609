#include "dialects/oh/methods.hpp"

#include "runtime/lookup/property_cache.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/method_intrinsics.hpp"
#include "stdlib/oh/dom/event_handlers.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/window.hpp"

namespace lw::oh {
namespace {

void call_method(Task& task, Value receiver, std::span<const Value> arguments, String& name) {
  const bool has_properties = receiver.is<Object*>() || receiver.is<Handle*>();
  const Value own = has_properties ? find_member(task, receiver, name).value_or(Value()) : Value();
  if (own.is<Function*>()) {
    task.push(own);
    return task.call(Oh::of(task).method_caller);
  }
  const std::optional<Value> result = call_member(task, receiver, name.view(), arguments);
  if (!result)
    throw Error{ErrorKind::Type, fmt::format("This {} has no method `{}'.", name_of(receiver.type()), name.view())};
  task.push(*result);
}

/// A call whose result is dropped has a word of its own, so that the optimiser can tell.
template <bool DropsResult>
constexpr auto call_with_list = [](Task& task, Value receiver, Array* arguments, String* name) {
  call_method(task, receiver, js::arguments_in(task.heap(), *arguments, receiver), *name);
};

constexpr auto call_with_nothing = [](Task& task, Value receiver, String* name) {
  call_method(task, receiver, {}, *name);
};

/// `Math` and its like. Null if the program has not asked for the window yet, or has put something else there.
js::Namespace* global_functions(const WordUse& use, std::string_view name) {
  const Window* window = Window::from(static_cast<Oh&>(use.scope.dialect).existing("window"));
  if (window == nullptr) return nullptr;
  return js::Namespace::from(window->globals().stable_property(*use.scope.runtime.string(name)).value_or(Value()));
}

/// Where a call has its inputs, once the name and some more instructions have been taken away.
struct Inputs {
  std::size_t taken_away;
  Instruction push_receiver;
  std::optional<int> argument_count;           // They lie on the stack. If this is not known, they are in a list.
  std::vector<Instruction> test = {};          // That they are there.
  std::vector<Instruction> put_in_order = {};  // The receiver beneath the arguments.
};

void append_test(std::vector<Instruction>& tests, const std::vector<Instruction>& more) {
  if (!tests.empty() && !more.empty()) tests.push_back({Op::JumpUnless});
  tests.insert(tests.end(), more.begin(), more.end());
}

/// Tests for each kind of receiver that has a built-in method of this name.
Specialised call_built_in_methods(const WordUse& use, const Inputs& inputs, bool drops_result = false) {
  Runtime& runtime = use.scope.runtime;
  Specialised result{inputs.taken_away};
  const auto* name = use.constant().get_if<String>();
  if (name == nullptr) return result;
  const auto add_call = [&](const Alternative& call, const std::vector<Instruction>& is_receiver) {
    Alternative& whole = result.alternatives.emplace_back(Alternative{is_receiver, inputs.put_in_order});
    append_test(whole.test, inputs.test);
    append_test(whole.test, call.test);
    whole.body.insert(whole.body.end(), call.body.begin(), call.body.end());
  };
  const auto add = [&](const js::Method* method, const std::vector<Instruction>& is_receiver) {
    if (method == nullptr) return;
    if (!inputs.argument_count) return add_call(js::call_with_list(runtime, *method), is_receiver);
    if (drops_result && *inputs.argument_count == 3 && method->name == "splice")
      add_call(js::replacing_one_item(runtime), is_receiver);
    add_call(js::call_with_items(runtime, *method, *inputs.argument_count), is_receiver);
  };

  add(js::find_method(js::array_methods(), name->view()), {inputs.push_receiver, {Op::IsType, bit_of(Type::Array)}});
  if (runtime.host.browser() != nullptr) return result;  // It has a say in all others.
  add(js::find_method(js::string_methods(), name->view()), {inputs.push_receiver, {Op::IsType, bit_of(Type::String)}});
  for (const std::string_view global : {"Math", "String"}) {
    js::Namespace* functions = global_functions(use, global);
    const js::Method* method = functions != nullptr ? functions->stable_method(*name) : nullptr;
    if (method != nullptr) use.relied_on.push_back(functions);
    add(method, {inputs.push_receiver, {Op::PushObject, functions}, {Op::Same}});
  }
  return result;
}

/// It can be done twice, and cannot fail.
bool is_plain_push(const Instruction& instruction) {
  return info(instruction.op).family == Family::Constant || instruction.op == Op::LoadBinding ||
         instruction.op == Op::PushKept;
}

/// The list of arguments need not be made, in `xs x 1 list --push` or in `x 1 list xs swap --push`.
template <bool DropsResult>
Specialised specialise_call_with_list(const WordUse& use) {
  const auto has = [&](std::size_t distance, Op op) {
    return use.before(distance) != nullptr && use.before(distance)->op == op;
  };
  if (has(1, Op::MakeArray)) {
    const int count = use.before(1)->immediate;
    return call_built_in_methods(use, {2, {Op::Peek, {}, count}, count}, DropsResult);
  }
  if (!has(1, Op::Swap) || !has(3, Op::MakeArray) || !is_plain_push(*use.before(2)))
    return call_built_in_methods(use, {1, {Op::Peek, {}, 1}, std::nullopt});

  const int count = use.before(3)->immediate;
  Inputs inputs{4, *use.before(2), count, {}, {*use.before(2)}};
  if (count > 0) inputs.test = {{Op::Peek, {}, count - 1}, {Op::IsType, ~bit_of(Type::Null) & 0xFFFF}};
  inputs.put_in_order.resize(static_cast<std::size_t>(count) + 1,
                             count == 1 ? Instruction{Op::Swap} : Instruction{Op::Roll, {}, count});
  return call_built_in_methods(use, inputs, DropsResult);
}

Specialised specialise_call_with_nothing(const WordUse& use) { return call_built_in_methods(use, {1, {Op::Peek}, 0}); }

}  // namespace

void compile_method(Compiler& compiler, std::string_view text, Fragment& fragment) {
  const bool has_arguments = text.size() > 2 && text[1] == text[0];
  const bool drops_result = text.front() == '~';
  const auto word = [&](auto body, Specialiser specialiser) {
    Function* function = compiler.oh.native_word(body);
    function->code->specialiser = specialiser;
    return function;
  };
  Function* call = !has_arguments ? word(call_with_nothing, specialise_call_with_nothing)
                   : drops_result ? word(call_with_list<true>, specialise_call_with_list<true>)
                                  : word(call_with_list<false>, specialise_call_with_list<false>);
  fragment.push(compiler.symbol(text.substr(has_arguments ? 2 : 1))->name()).call(call);
  if (drops_result) fragment.emit(Op::Drop);
}

Specialised specialise_host_property(const WordUse& use) {
  const Value holder = use.constant();
  const String& key = *static_cast<PropertyCache*>(use.code.back().referent())->key;
  const Window* window = Window::from(holder);
  js::Namespace* properties = window != nullptr ? &window->globals() : js::Namespace::from(holder);
  if (properties == nullptr || key.view() == "document" || is_event_handler(holder, key.view())) return {};
  const std::optional<Value> property = properties->stable_property(key);
  if (!property) return {};
  use.relied_on.push_back(properties);
  return replaced_by(1, {push_instruction(*property)});
}

}  // namespace lw::oh

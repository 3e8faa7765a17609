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

constexpr auto call_with_list = [](Task& task, Value receiver, Array* arguments, String* name) {
  // A method may change its receiver, which must not move the arguments.
  Array& steady = receiver.heap_object() == arguments ? arguments->frozen(task.heap()) : *arguments;
  call_method(task, receiver, steady.elements.items(task.heap()), *name);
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

/// Tests for each kind of receiver that has a built-in method of this name. The arguments lie on the stack.
std::vector<Alternative> built_in_methods(const WordUse& use, const String& name, int count) {
  Runtime& runtime = use.scope.runtime;
  std::vector<Alternative> alternatives;
  const Instruction receiver{Op::Peek, {}, count};
  const auto add_for_type = [&](Type type, js::Methods methods) {
    if (const js::Method* method = js::find_method(methods, name.view()))
      alternatives.push_back(
          {{receiver, {Op::IsType, bit_of(type)}}, js::method_instructions(runtime, *method, count)});
  };
  add_for_type(Type::Array, js::array_methods());
  if (runtime.host.browser() != nullptr) return alternatives;  // It has a say in all others.
  add_for_type(Type::String, js::string_methods());
  for (const std::string_view global : {"Math", "String"}) {
    js::Namespace* functions = global_functions(use, global);
    const js::Method* method = functions != nullptr ? functions->stable_method(name) : nullptr;
    if (method == nullptr) continue;
    use.relied_on.push_back(functions);
    alternatives.push_back(
        {{receiver, {Op::PushObject, functions}, {Op::Same}}, js::method_instructions(runtime, *method, count)});
  }
  return alternatives;
}

/// The list of arguments need not be made, if the instruction that makes it comes just before the name.
Specialised specialise_call_with_list(const WordUse& use) {
  const auto* name = use.constant().get_if<String>();
  const Instruction* list = use.before(1);
  if (name == nullptr || list == nullptr || list->op != Op::MakeArray) return {};
  return {2, built_in_methods(use, *name, list->immediate)};
}

Specialised specialise_call_with_nothing(const WordUse& use) {
  const auto* name = use.constant().get_if<String>();
  return name != nullptr ? Specialised{1, built_in_methods(use, *name, 0)} : Specialised{};
}

}  // namespace

void compile_method(Compiler& compiler, std::string_view text, Fragment& fragment) {
  const bool has_arguments = text.size() > 2 && text[1] == text[0];
  Function* call = has_arguments ? compiler.oh.native_word(call_with_list) : compiler.oh.native_word(call_with_nothing);
  call->code->specialiser = has_arguments ? specialise_call_with_list : specialise_call_with_nothing;
  fragment.push(compiler.symbol(text.substr(has_arguments ? 2 : 1))->name()).call(call);
  if (text.front() == '~') fragment.emit(Op::Drop);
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

#include "runtime/lookup/classes.hpp"

#include "runtime/runtime.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw {
namespace {

// A prototype's first property is its class. No language would write this key as a name.
constexpr std::string_view class_key = "its class";

Object* make_prototype(Runtime& runtime, const ClassParts& parts) {
  auto* prototype = runtime.heap.make<Object>();
  prototype->set_plain(runtime, runtime.symbol(class_key)->name(), Null{});
  if (parts.parent != nullptr) {
    Object& inherited = *parts.parent->code->prototype;
    for (std::size_t position = 1; position < inherited.size(); ++position)
      prototype->set_plain(runtime, inherited.key_at(position), inherited.value_at(runtime.heap, position));
  }
  for (Function* method : parts.methods)
    prototype->set_plain(runtime, runtime.symbol(method->code->ir.name)->name(), method);
  prototype->serve_as_prototype(runtime);
  return prototype;
}

}  // namespace

Function* make_class(Scope& scope, const ClassParts& parts) {
  Runtime& runtime = scope.runtime;
  Object* prototype = make_prototype(runtime, parts);
  Function* initialiser = method_in(runtime.heap, *prototype, *runtime.symbol(parts.initialiser)->name());

  Builder code{std::string(parts.name)};
  code.emit(Op::NewInstance, prototype);
  Arity arity{0};
  if (initialiser != nullptr) {
    code.emit(Op::Dup).emit(Op::Keep).emit(Op::PushObject, initialiser).emit(Op::Call).emit(Op::Drop).emit(Op::Restore);
    arity = {initialiser->arity.parameters, initialiser->arity.has_rest};
  }
  auto* made = runtime.heap.make<Function>(runtime.heap.make<Code>(code.finish(), &scope), arity);
  made->code->prototype = prototype;
  prototype->set_plain(runtime, prototype->key_at(0), made);
  return made;
}

Function* as_class(Value value) {
  auto* function = value.get_if<Function>();
  return function != nullptr && function->code->prototype != nullptr ? function : nullptr;
}

Function& class_with(Heap& heap, Object& prototype) { return *prototype.value_at(heap, 0).as<Function*>(); }

Function* class_of(Heap& heap, Value value) {
  const auto* object = value.get_if<Object>();
  return object != nullptr && object->is_instance() ? as_class(object->own_prototype()->value_at(heap, 0)) : nullptr;
}

Function* method_in(Heap& heap, Object& prototype, const String& name) {
  auto* function = prototype.own(heap, name).value_or(Value()).get_if<Function>();
  return function != nullptr && function->arity.needs_receiver ? function : nullptr;
}

}  // namespace lw

#include "dialects/oh/bindings.hpp"

namespace lw::oh {

Entry& find_word(Task& task, const Symbol& name, Span where) {
  Entry* entry = Oh::of(task).environment(task).find(name);
  if (entry == nullptr)
    throw Error{ErrorKind::Reference, where, fmt::format("Unknown word: `{}'", name.view())}.with_unknown_word(
        name.view());
  return *entry;
}

Entry* make_binding(Heap& heap, Symbol* name, Value value) {
  auto* entry = heap.make<Entry>(Entry::Kind::Normal, nullptr);
  entry->cell = heap.make<Binding>(name, Meaning::pushing(value));
  entry->cell->is_variable = true;
  return entry;
}

Value& cell_of(Task& task, const Entry& binding, const Symbol& name) {
  if (!binding.is_binding()) throw Error{ErrorKind::Type, fmt::format("`{}' is not a binding.", name.view())};
  return binding.cell != nullptr ? binding.cell->meaning.value
                                 : local_cell(task, *binding.layout, static_cast<std::size_t>(binding.index));
}

Environment* make_call_environment(Task& task, Environment& scope) {
  auto* environment = task.heap().make<Environment>(&scope);
  environment->is_instance = scope.is_instance;
  environment->owner = nullptr;  // What is compiled at run time is not written in the body.
  return environment;
}

void bind_late(Task& task, Value value, Symbol& name) {
  Environment& environment = Oh::of(task).environment(task);
  const Entry* own = environment.is_instance ? environment.parent->own(name) : nullptr;
  if (own != nullptr && own->layout != nullptr) {
    cell_of(task, *own, name) = value;
  } else {
    environment.define(task.heap(), name, make_binding(task.heap(), &name, value));
  }
}

}  // namespace lw::oh

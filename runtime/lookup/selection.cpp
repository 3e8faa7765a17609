#include "runtime/lookup/selection.hpp"

#include "runtime/runtime.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw {
namespace {

Function* own_word(Heap& heap, Value holder, const Symbol& name) {
  Object* words = holder.is<Object*>() ? holder.as<Object*>()->own_words : nullptr;
  return words == nullptr ? nullptr : words->own(heap, *name.name()).value_or(Value()).get_if<Function>();
}

}  // namespace

Array& OwnWordCalls::of(Heap& heap, Array& selection, const Symbol& name) {
  Known& known = known_[&name];
  if (known.selection == &selection) return *known.calls;
  auto* calls = heap.make<Array>(Sequence(heap, {}, selection.size() * 2));
  for (const Value& holder : selection.elements.items(heap)) {
    if (Function* word = own_word(heap, holder, name)) {
      calls->elements.try_append(holder);
      calls->elements.try_append(word);
    }
  }
  known = {&selection, calls};
  return *calls;
}

Function* OwnWordCalls::runner(Heap& heap) {
  if (runner_ != nullptr) return runner_;
  constexpr auto selection = static_cast<int>(Register::Selection);
  Builder code("own words");
  code.emit_slot(Op::SaveRegister, selection).emit(Op::KeepElements).loop([&](Label done) {
    code.emit_slot(Op::NextElement, 0, done).emit_slot(Op::SetRegister, selection);
    code.emit_slot(Op::NextElement, 0, done).emit(Op::Call);
  });
  return runner_ = make_function(heap, code.emit_slot(Op::Forget, 1).emit(Op::RestoreRegister));
}

std::span<const Value> selected(Task& task) {
  const Value& selection = task.in(Register::Selection);
  if (auto* several = selection.get_if<Array>()) return several->elements.items(task.heap());
  return {&selection, selection.is<Null>() ? 0U : 1U};
}

Value first_selected(Task& task) {
  const std::span<const Value> objects = selected(task);
  if (objects.empty()) throw Error{ErrorKind::Value, "The selection is empty."};
  return objects.front();
}

void select(Task& task, std::span<const Value> objects) {
  const Value one_or_none = objects.empty() ? Value() : objects.front();
  task.in(Register::Selection) = objects.size() > 1 ? Array::make(task.heap(), objects) : one_or_none;
}

void define_own_word(Task& task, Symbol& name, Function* body) {
  task.runtime.own_word_calls().forget();
  if (!std::exchange(name.is_own_word, true)) task.runtime.speculation().discard_code_relying_on(name);
  for (const Value& holder : selected(task)) {
    if (!holder.is<Object*>()) continue;
    Object*& words = holder.as<Object*>()->own_words;
    if (words == nullptr) words = task.heap().make<Object>(Mutability::Mutable);
    words->set(task.runtime, name.name(), body);
  }
}

bool call_own_words(Task& task, const Symbol& name) {
  if (!name.is_own_word) return false;
  Heap& heap = task.heap();
  const Value selection = task.in(Register::Selection);
  if (!selection.is<Array*>()) {
    Function* word = own_word(heap, selection, name);
    if (word != nullptr) task.call(word);
    return word != nullptr;
  }

  OwnWordCalls& cache = task.runtime.own_word_calls();
  Array& calls = cache.of(heap, *selection.as<Array*>(), name);
  if (calls.size() == 0) return false;
  task.push(&calls);
  task.call(cache.runner(heap));
  return true;
}

}  // namespace lw

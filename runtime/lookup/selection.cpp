#include "runtime/lookup/selection.hpp"

#include <algorithm>

#include "runtime/lookup/selectable.hpp"
#include "runtime/runtime.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw {
namespace {

/// Null for a value that cannot have any.
Object** place_of_own_words(Value holder) {
  if (auto* object = holder.get_if<Object>()) return &object->own_words;
  auto* selectable = dynamic_cast<Selectable*>(holder.get_if<Handle>());
  return selectable != nullptr ? &selectable->own_words : nullptr;
}

Object& made_if_absent(Heap& heap, Object*& table) {
  if (table == nullptr) table = heap.make<Object>(Mutability::Mutable);
  return *table;
}

Function* own_word(Heap& heap, Value holder, const Symbol& name) {
  Object* words = own_words_of(holder);
  return words == nullptr ? nullptr : words->own(heap, *name.name()).value_or(Value()).get_if<Function>();
}

bool call_if_any(Task& task, Function* word) {
  if (word != nullptr) task.call(word);
  return word != nullptr;
}

bool call_own_words(Task& task, const Symbol& name) {
  Heap& heap = task.heap();
  const Value selection = task.in(Register::Selection);
  if (!selection.is<Array*>()) return call_if_any(task, own_word(heap, selection, name));

  Selections& selections = task.runtime.selections();
  Array& calls = selections.own_word_calls(heap, *selection.as<Array*>(), name);
  if (calls.size() == 0) return false;
  task.push(&calls);
  task.call(selections.runner(heap, name));
  return true;
}

}  // namespace

void Selections::offer(KindWords& words) {
  if (std::find(kind_words_.begin(), kind_words_.end(), &words) == kind_words_.end()) kind_words_.push_back(&words);
}

void Selections::withdraw(KindWords& words) { std::erase(kind_words_, &words); }

Array& Selections::own_word_calls(Heap& heap, Array& selection, const Symbol& name) {
  KnownCalls& known = known_calls_[&name];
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

Function* Selections::runner(Heap& heap, const Symbol& name) {
  Function*& known = runners_[&name];
  if (known != nullptr) return known;
  constexpr auto selection = static_cast<int>(Register::Selection);
  Builder code("own words");
  code.emit_with(Op::SaveRegister, selection).keep(Type::Array).loop([&](Label done) {
    code.emit_with(Op::NextElement, 0, done).emit_with(Op::SetRegister, selection);
    code.emit_with(Op::NextElement, 0, done).emit(Op::Call);
  });
  return known = make_function(heap, code.emit_with(Op::Forget, 1).emit(Op::RestoreRegister));
}

void Selections::trace(Tracer& tracer) {
  forget_own_word_calls();  // They keep no selection alive.
  for (const auto& [name, function] : runners_) tracer.mark(function);
  tracer.mark_all(kind_words_);
}

std::span<const Value> selected_holders(Task& task) {
  const Value& selection = task.in(Register::Selection);
  if (auto* several = selection.get_if<Array>()) return several->elements.items(task.heap());
  return {&selection, selection.is<Null>() ? 0U : 1U};
}

Value first_selected_holder(Task& task) {
  const std::span<const Value> holders = selected_holders(task);
  if (holders.empty()) throw Error{ErrorKind::Value, "The selection is empty."};
  return holders.front();
}

void select(Task& task, std::span<const Value> objects) {
  for (KindWords* words : task.runtime.selections().kind_words()) {
    for (const Value& object : objects) words->prepare_for(object);
  }
  const Value one_or_none = objects.empty() ? Value() : objects.front();
  task.in(Register::Selection) = objects.size() > 1 ? Array::make(task.heap(), objects) : one_or_none;
}

Object* own_words_of(Value holder) {
  Object** place = place_of_own_words(holder);
  return place != nullptr ? *place : nullptr;
}

Function* find_kind_word(Task& task, const Symbol& name) {
  const std::span<const Value> holders = selected_holders(task);
  if (holders.empty()) return nullptr;
  for (const KindWords* words : task.runtime.selections().kind_words()) {
    if (Function* word = words->find(holders.front(), name)) return word;
  }
  return nullptr;
}

std::vector<std::string> selected_words(Task& task) {
  const std::span<const Value> holders = selected_holders(task);
  std::vector<std::string> names;
  if (holders.empty()) return names;
  for (const KindWords* words : task.runtime.selections().kind_words()) {
    for (std::string& name : words->names(holders.front())) names.push_back(std::move(name));
  }
  for (const Value& holder : holders) {
    Object* words = own_words_of(holder);
    for (std::size_t position = 0; words != nullptr && position < words->size(); ++position) {
      if (words->value_at(task.heap(), position).is<Function*>()) names.emplace_back(words->key_at(position)->view());
    }
  }
  return names;
}

void look_up_late(Runtime& runtime, Symbol& name) {
  if (!std::exchange(name.is_own_word, true)) runtime.speculation().invalidate_dependants_of(name);
}

void define_own_word(Task& task, Symbol& name, Function* body) {
  task.runtime.selections().forget_own_word_calls();
  look_up_late(task.runtime, name);
  for (const Value& holder : selected_holders(task)) {
    if (Object** words = place_of_own_words(holder))
      made_if_absent(task.heap(), *words).set(task.runtime, name.name(), body);
  }
}

bool call_selected_words(Task& task, const Symbol& name) {
  return name.is_own_word && (call_own_words(task, name) || call_if_any(task, find_kind_word(task, name)));
}

}  // namespace lw

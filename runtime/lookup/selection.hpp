// The selection: a list of holders, which give the program their words while they are in it. An Object or a
// Selectable may have own words, and any holder may have the words of its kind.
//
// The task's register holds null for none, the holder itself for one, and an immutable array for more.
#pragma once

#include "runtime/task/task.hpp"

namespace lw {

/// Words that a holder has because of the kind of thing that it is. Own words hide them, and they hide the scope's.
class KindWords : public HeapObject {
 public:
  virtual ~KindWords() = default;

  /// The holder is about to be selected. From now on, each name that it answers to must be looked up late.
  virtual void prepare_for(Value holder) = 0;
  /// Null if it has no such word.
  [[nodiscard]] virtual Function* find(Value holder, const Symbol& name) const = 0;
  [[nodiscard]] virtual std::vector<std::string> names(Value holder) const = 0;
};

/// What all the selections of a runtime share.
class Selections final : public HeapObject {
 public:
  /// Those that were offered first are asked first. Offering them again changes nothing.
  void offer(KindWords& words);
  void withdraw(KindWords& words);
  [[nodiscard]] std::span<KindWords* const> kind_words() const { return kind_words_; }

  /// The calls that an own word means for several objects: an object and its word, then the next, and so on.
  /// A loop asks for the same ones again and again.
  Array& own_word_calls(Heap& heap, Array& selection, const Symbol& name);
  void forget_own_word_calls() { known_calls_.clear(); }
  /// ( calls -- ) Each name has its own, so that the optimiser can inline that word into it.
  Function* runner(Heap& heap, const Symbol& name);

  void trace(Tracer& tracer) override;

 private:
  struct KnownCalls {
    const Array* selection = nullptr;
    Array* calls = nullptr;
  };
  std::unordered_map<const Symbol*, KnownCalls> known_calls_;
  std::unordered_map<const Symbol*, Function*> runners_;  // The name of an own word is never collected.
  std::vector<KindWords*> kind_words_;
};

std::span<const Value> selected_holders(Task& task);
/// Throws if the selection is empty.
Value first_selected_holder(Task& task);
void select(Task& task, std::span<const Value> objects);
inline void select(Task& task, Value object) { select(task, std::span(&object, 1)); }

/// Null if it has none.
Object* own_words_of(Value holder);
/// The word that the first selected holder has from its kind. Null if there is none.
Function* find_kind_word(Task& task, const Symbol& name);
/// The names of the words that the selection gives.
std::vector<std::string> selected_words(Task& task);
/// Gives the word to each selected object.
void define_own_word(Task& task, Symbol& name, Function* body);
/// From now on, the selection is asked for this word each time it runs.
void look_up_late(Runtime& runtime, Symbol& name);
/// Has the task run the word once for each selected object that owns it, with that object alone selected, or else
/// once if the first has it from its kind. Tells whether there was any.
bool call_selected_words(Task& task, const Symbol& name);

}  // namespace lw

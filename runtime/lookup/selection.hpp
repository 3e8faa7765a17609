// The selection: a list of objects that give the program their own words while they are in it.
//
// The task's register holds null for none, the object itself for one, and an immutable array for more.
#pragma once

#include "runtime/task.hpp"

namespace lw {

/// The calls that an own word means for a selection of several objects. A loop asks for the same ones again and again.
class OwnWordCalls final : public HeapObject {
 public:
  /// An object and its word, then the next object, and so on.
  Array& of(Heap& heap, Array& selection, const Symbol& name);
  /// ( calls -- )
  Function* runner(Heap& heap);
  void forget() { known_.clear(); }

  /// It keeps no selection alive.
  void trace(Tracer& tracer) override {
    forget();
    tracer.mark(runner_);
  }

 private:
  struct Known {
    const Array* selection = nullptr;
    Array* calls = nullptr;
  };
  std::unordered_map<const Symbol*, Known> known_;
  Function* runner_ = nullptr;
};

std::span<const Value> selected(Task& task);
/// Throws if the selection is empty.
Value first_selected(Task& task);
void select(Task& task, std::span<const Value> objects);

/// Gives the word to each selected object.
void define_own_word(Task& task, Symbol& name, Function* body);
/// Has the task run the word once for each selected object that has it, with that object alone
/// selected. Tells whether there was any.
bool call_own_words(Task& task, const Symbol& name);

}  // namespace lw

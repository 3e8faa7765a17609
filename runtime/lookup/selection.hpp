// The selection: a list of objects and elements that give the program their words while they are in it.
//
// The task's register holds null for none, the object itself for one, and an immutable array for more.
#pragma once

#include "runtime/task/task.hpp"

namespace lw {

class Document;
class DomNode;

/// Words that elements have because of what they are. Own words hide them, and they hide the scope's.
class ElementWords : public HeapObject {
 public:
  virtual ~ElementWords() = default;

  /// The element is about to be selected. From now on, each name that it answers to must be looked up late.
  virtual void prepare_for(const DomNode& element) = 0;
  /// Null if it has no such word.
  [[nodiscard]] virtual Function* find(const DomNode& element, const Symbol& name) const = 0;
  [[nodiscard]] virtual std::vector<std::string> names(const DomNode& element) const = 0;
};

/// What all the selections of a runtime share.
class Selections final : public HeapObject {
 public:
  /// The object that holds the body's own properties and words. The register may hold it in the body's place, so
  /// a program that only keeps variables there has the speed of a plain object, and makes no document.
  Object* body_stand_in(Heap& heap);
  [[nodiscard]] bool stands_for_body(Value value) const {
    return value.is<Object*>() && value.as<Object*>() == body_stand_in_;
  }
  /// The element that it stands for.
  const Value& body(Runtime& runtime) const;
  /// Of a document that has just been made.
  void adopt_body(Heap& heap, Document& document);

  /// The calls that an own word means for several objects: an object and its word, then the next, and so on.
  /// A loop asks for the same ones again and again.
  Array& own_word_calls(Heap& heap, Array& selection, const Symbol& name);
  void forget_own_word_calls() { known_calls_.clear(); }
  /// ( calls -- )
  Function* runner(Heap& heap);

  void trace(Tracer& tracer) override;

  ElementWords* element_words = nullptr;

 private:
  struct KnownCalls {
    const Array* selection = nullptr;
    Array* calls = nullptr;
  };
  std::unordered_map<const Symbol*, KnownCalls> known_calls_;
  Function* runner_ = nullptr;
  Object* body_stand_in_ = nullptr;
  Value body_;
};

std::span<const Value> selected(Task& task);
/// Throws if the selection is empty.
Value first_selected(Task& task);
/// The same two, but the body may be there as its stand-in, which a program must never get hold of.
std::span<const Value> selected_holders(Task& task);
Value first_selected_holder(Task& task);
void select(Task& task, std::span<const Value> objects);
inline void select(Task& task, Value object) { select(task, std::span(&object, 1)); }

/// The names of the words that the selection gives.
std::vector<std::string> selected_words(Task& task);
/// Gives the word to each selected object.
void define_own_word(Task& task, Symbol& name, Function* body);
/// From now on, the selection is asked for this word each time it runs.
void look_up_late(Runtime& runtime, Symbol& name);
/// Has the task run the word once for each selected object that owns it, with that object alone selected, or else
/// once if the first has it as an element. Tells whether there was any.
bool call_selected_words(Task& task, const Symbol& name);

}  // namespace lw

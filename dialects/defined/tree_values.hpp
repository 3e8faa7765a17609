// Trees as the values that a macro in any dialect takes and gives.
//
// A text is a string. A form is an array of its name and its parts, and a list is the same with the name `[]`. A macro
// may also give a number, a boolean or null, for that constant.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "dialects/forms/tree.hpp"
#include "runtime/values/array.hpp"

namespace lw::defined {

class TreeValues {
 public:
  /// What is new comes `from` there.
  TreeValues(Heap& heap, forms::Forest& forest, forms::Provenance from) : heap_(heap), forest_(forest), from_(from) {}

  /// The result must stay alive for as long as this does.
  Array* parts_of(const forms::Tree& form) { return array_of({}, form); }
  /// A value from `parts_of` becomes the very tree that it was, with its place in the source.
  const forms::Tree* tree_of(Value value);

 private:
  Array* array_of(std::string_view name, const forms::Tree& tree);
  const forms::Tree* leaf_of(Value value);
  [[noreturn]] void reject(std::string_view what) const;

  Heap& heap_;
  forms::Forest& forest_;
  forms::Provenance from_;
  forms::Nesting nesting_;
  std::unordered_set<const Array*> open_arrays_;
  std::unordered_map<const HeapObject*, const forms::Tree*> trees_;
};

}  // namespace lw::defined

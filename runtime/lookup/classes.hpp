// Classes. A class is a function that makes an instance, and runs its initialiser. The instances' prototype holds all
// the methods, the inherited ones too, and never changes.
#pragma once

#include "runtime/code/code.hpp"

namespace lw {

struct ClassParts {
  std::string_view name;
  const Function* parent;              // It may be null.
  std::span<Function* const> methods;  // Each goes by the name of its code. Of two with one name, the last wins.
  std::string_view initialiser;        // The name of the method that gets the arguments of a call of the class.
};

Function* make_class(Scope& scope, const ClassParts& parts);

/// Null unless the value is a class.
Function* as_class(Value value);
/// Null unless the value is an instance.
Function* class_of(Heap& heap, Value value);
/// Null if the prototype has no such method.
Function* method_in(Heap& heap, Object& prototype, const String& name);
/// The class that has this prototype.
Function& class_with(Heap& heap, Object& prototype);

}  // namespace lw

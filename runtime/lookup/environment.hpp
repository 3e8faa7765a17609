// Lexical environments: nested symbol tables, for dialects that resolve a name at compile time (early binding).
#pragma once

#include "runtime/lookup/locals.hpp"

namespace lw {

/// A symbol table's entry: a word, or a binding (a variable).
struct Entry final : HeapObject {
  enum class Kind : std::uint8_t {
    Normal,      // It compiles to a call.
    Immediate0,  // It runs as it is compiled, and emits no code.
    Immediate1,  // It runs as it is compiled, and the code is a call of the function that it leaves.
  };

  Entry(Kind word_kind, Function* word) : kind(word_kind), function(word) {}

  [[nodiscard]] bool is_binding() const { return cell != nullptr || layout != nullptr; }
  void trace(Tracer& tracer) override;

  Kind kind;
  std::int32_t index = 0;  // In the layout, or among the dialect's own syntax.
  Function* function;      // For a binding, null until something asks for it.
  // A binding is static, with one cell for the whole run, or local, with a cell in each activation.
  Binding* cell = nullptr;
  LocalsLayout* layout = nullptr;
};

class Environment final : public HeapObject {
 public:
  /// From the task's register, which holds an environment or null.
  static Environment* in(Value value) { return value.is<Handle*>() ? value.raw().as<Environment*>() : nullptr; }

  explicit Environment(Environment* enclosing)
      : parent(enclosing),
        root(enclosing == nullptr ? this : enclosing->root),
        layout(enclosing == nullptr ? nullptr : enclosing->layout),
        owner(enclosing == nullptr ? nullptr : enclosing->owner),
        captures(enclosing != nullptr && enclosing->captures) {}

  /// These give null if there is none.
  [[nodiscard]] Entry* own(const Symbol& name) const;
  [[nodiscard]] Entry* find(const Symbol& name) const;
  void define(Heap& heap, Symbol& name, Entry* entry);

  /// In order of definition.
  template <class Visit>
  void for_each_own(Visit visit) const {
    for (std::size_t position = 0; position < entries_.size(); ++position)
      visit(*names_->at(position), *entry_at(position));
  }
  /// Sorted, those of the enclosing environments included.
  [[nodiscard]] std::vector<std::string> visible_names() const;

  void trace(Tracer& tracer) override;

  Environment* const parent;
  Environment* root;     // The top-level environment of its file.
  LocalsLayout* layout;  // The innermost locals that code compiled here can use.
  LocalsLayout* owner;   // Those in which new bindings get their cells.
  bool captures;         // Functions compiled here are closures over the environment in which they are made.
  bool is_instance = false;

 private:
  [[nodiscard]] Entry* entry_at(std::size_t position) const { return entries_[position].raw().as<Entry*>(); }

  Shape* names_ = Shape::empty();
  Sequence entries_;
};

}  // namespace lw

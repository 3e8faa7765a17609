// Names. There is one symbol for each spelling, so names compare by address.
#pragma once

#include <unordered_map>

#include "runtime/values/string.hpp"

namespace lw {

class Symbol final : public HeapObject {
 public:
  explicit Symbol(String* name) : HeapObject(Type::Symbol), name_(name) {}

  [[nodiscard]] String* name() const { return name_; }
  [[nodiscard]] std::string_view view() const { return name_->view(); }

  [[nodiscard]] std::string describe() const override { return std::string(view()); }
  void trace(Tracer& tracer) override { tracer.mark(name_); }

  /// Whether any prototype has ever had this key. Until one does, the name's meaning cannot depend
  /// on the top of the stack.
  bool is_method = false;
  /// The same for the own words of selected objects.
  bool is_own_word = false;

 private:
  String* name_;
};

class SymbolTable final : public HeapObject {
 public:
  Symbol* intern(Heap& heap, std::string_view name);

  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;
  void forget_dead(const Tracer& tracer) override;

 private:
  std::unordered_map<std::string_view, Symbol*> symbols_;  // Weak, but for methods and own words.
};

}  // namespace lw

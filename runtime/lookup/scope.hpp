// The words of one file, for dialects that look a word up each time it runs.
#pragma once

#include <string>
#include <unordered_map>

#include "runtime/lookup/meaning.hpp"

namespace lw {

class Dialect;
class Runtime;

/// What a name means in one scope. Call sites hold on to it, so a redefinition reaches them all at once.
class Binding final : public HeapObject {
 public:
  Binding(Symbol* bound_name, Meaning first) : name(bound_name), meaning(first) {}

  [[nodiscard]] std::string describe() const override { return name->describe(); }
  void trace(Tracer& tracer) override {
    tracer.mark(name);
    meaning.trace(tracer);
  }

  /// A constant that has been assigned again. Optimised code then reads it each time, so further
  /// assignments are plain stores.
  bool is_variable = false;
  bool is_defined_here = false;  // Otherwise the meaning is the dialect's.
  Symbol* const name;
  Meaning meaning;
  std::uint32_t invalidation_count = 0;
};

class Scope final : public HeapObject {
 public:
  Scope(Runtime& owner, Dialect& language, std::string file)
      : runtime(owner), dialect(language), path(std::move(file)) {}

  Binding& binding(Symbol* name);
  void define(Binding& binding, Function* function);
  void assign(Binding& binding, Value constant);
  /// Defines here each word that is defined in `other`.
  void import_all(const Scope& other);
  /// In order of first definition.
  [[nodiscard]] const std::vector<Binding*>& defined() const { return defined_; }

  /// Of its file, with a slash at the end. Empty for the working directory.
  [[nodiscard]] std::string_view folder() const { return std::string_view(path).substr(0, path.rfind('/') + 1); }
  /// A relative path starts at that folder.
  [[nodiscard]] std::string resolve(std::string_view file) const {
    return std::string(file.starts_with('/') ? "" : folder()).append(file);
  }

  /// `code` as it runs in this scope.
  Procedure& procedure(Code& code);

  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;
  void forget_dead(const Tracer& tracer) override;

  Runtime& runtime;
  Dialect& dialect;
  const std::string path;               // Where relative imports start. Empty if the code has no file.
  HeapObject* dialect_state = nullptr;  // Such as the file's root environment.

 private:
  void change(Binding& binding, const Meaning& meaning);

  std::vector<Binding*> defined_;
  // Both are weak: what nothing else refers to can be made again.
  std::unordered_map<Symbol*, Binding*> bindings_;
  std::unordered_map<Code*, Procedure*> procedures_;
};

}  // namespace lw

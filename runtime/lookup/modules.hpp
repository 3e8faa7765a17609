// Modules: a file runs once, however often it is imported. A module of the library has nothing to run.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "core/ir/builder.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/task/task.hpp"

namespace lw {

class Module final : public Cleanup {
 public:
  explicit Module(Scope* own_scope) : scope(own_scope) {}
  Module(Runtime& runtime, const Vocabulary& words);

  [[nodiscard]] bool is_built_in() const { return scope == nullptr; }
  [[nodiscard]] bool is_written_in(const Dialect& dialect) const {
    return !is_built_in() && &scope->dialect == &dialect;
  }
  /// Its words, for a dialect that it is not written in.
  [[nodiscard]] std::vector<Export> exports() const;

  void undo(Task& task) override;
  void trace(Tracer& tracer) override;

  Scope* const scope = nullptr;
  bool is_running = true;
  Function* program = nullptr;
  std::optional<std::size_t> importer_depth;  // Set for just as long as the importer's stack is out of reach.

 private:
  std::vector<Export> built_in_words_;
};

struct ModuleRequest {
  std::string_view as_written;  // For messages.
  std::string identity;         // The real path.
  Dialect& dialect;
  std::function<SourcePtr()> read;
};

class Modules final : public HeapObject {
 public:
  explicit Modules(Runtime& runtime) : runtime_(runtime) {}

  /// Has the task run the module, unless it has run before, and then push it.
  void load(Task& task, const ModuleRequest& request);
  /// The same for a module in the library of the running code's dialect. Tells whether there is one of this name.
  bool load_built_in(Task& task, std::string_view name);
  /// The same for such a module, or else a file of any dialect. A relative path starts at the file of the running code.
  /// A name that does not tell the dialect gets that of the running code.
  void load_file(Task& task, std::string_view path);
  /// Makes importing the main program a cycle.
  void add_main(Scope& scope);
  void forget(const Module& module) { by_identity_.erase(module.scope->path); }

  void trace(Tracer& tracer) override;

  HeapObject* library_state = nullptr;  // What the library's words remember.

 private:
  Runtime& runtime_;
  std::map<std::string, Module*> by_identity_;
  std::map<const Vocabulary*, Module*> built_in_;
  Function* runner_ = nullptr;
};

/// Emits code that pops a module, and makes its words those of the running code.
void emit_adoption(Builder& code, Runtime& runtime);
/// Defines the module's words in a late-bound scope.
void import_words(const Module& module, Scope& importer);

/// Null if the dialect's library has no such module.
const Vocabulary* find_library_module(const DialectInfo& dialect, std::string_view name);
/// The code, or else the flag, that imports a module.
std::string import_text(const DialectInfo& dialect, std::string_view module);
// These are empty unless the library is what the program is likely to want.
std::string hint_for_library_word(const DialectInfo& dialect, std::string_view word);
std::string hint_for_missing_module(const DialectInfo& dialect, std::string_view path);

}  // namespace lw

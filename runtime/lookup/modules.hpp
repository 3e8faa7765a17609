// Running a file once, however often it is imported.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "core/ir/builder.hpp"
#include "runtime/task/task.hpp"

namespace lw {

class Module final : public Cleanup {
 public:
  explicit Module(Scope* own_scope) : scope(own_scope) {}

  void undo(Task& task) override;
  void trace(Tracer& tracer) override {
    tracer.mark(scope);
    tracer.mark(program);
  }

  Scope* const scope;
  bool is_running = true;
  Function* program = nullptr;
  std::optional<std::size_t> importer_depth;  // Set for just as long as the importer's stack is out of reach.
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
  /// The same for a file of any dialect. A relative path starts at the file of the running code.
  /// A name that does not tell the dialect gets that of the running code.
  void load_file(Task& task, std::string_view path);
  /// Makes importing the main program a cycle.
  void add_main(Scope& scope);
  void forget(const Module& module) { by_identity_.erase(module.scope->path); }

  void trace(Tracer& tracer) override;

 private:
  Runtime& runtime_;
  std::map<std::string, Module*> by_identity_;
  Function* runner_ = nullptr;
};

/// Emits code that pops a module, and makes its words those of the running code.
void emit_adoption(Builder& code, Runtime& runtime);
/// Defines the module's words in a late-bound scope.
void import_words(const Module& module, Scope& importer);

}  // namespace lw

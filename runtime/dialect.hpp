// A language's front end. It has to write only `compile`.
#pragma once

#include <memory>

#include "runtime/dialect/info.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw {

// A dialect's other jobs. Each has working defaults, which a dialect replaces only if it has better answers.
class Semantics;    // runtime/dialect/semantics.hpp: lookup, modules and the names of types.
class PageSupport;  // runtime/dialect/page_support.hpp: code in an HTML page.
class ReplSupport;  // runtime/dialect/repl_support.hpp: entries that a person types.
class Insight;      // runtime/inspect/insight.hpp: answers for the tools.

class Dialect {
 public:
  Dialect(Runtime& owner, const DialectInfo& description);
  Dialect(const Dialect&) = delete;
  Dialect& operator=(const Dialect&) = delete;
  virtual ~Dialect();

  /// The function that runs the source in `scope`. A syntax error is thrown.
  virtual Function* compile(const SourcePtr& source, Scope& scope) = 0;
  /// Marks the heap objects that the front end keeps.
  virtual void trace(Tracer& /*tracer*/) {}

  [[nodiscard]] Semantics& semantics() const { return *semantics_; }
  [[nodiscard]] PageSupport& pages() const { return *pages_; }
  [[nodiscard]] ReplSupport& repl() const { return *repl_; }
  [[nodiscard]] Insight& insight() const { return *insight_; }

  Runtime& runtime;
  const DialectInfo& info;

 protected:
  // For a constructor, to replace a default.
  void use(std::unique_ptr<Semantics> own);
  void use(std::unique_ptr<PageSupport> own);
  void use(std::unique_ptr<ReplSupport> own);
  void use(std::unique_ptr<Insight> own);

 private:
  std::unique_ptr<Semantics> semantics_;
  std::unique_ptr<PageSupport> pages_;
  std::unique_ptr<ReplSupport> repl_;
  std::unique_ptr<Insight> insight_;
};

}  // namespace lw

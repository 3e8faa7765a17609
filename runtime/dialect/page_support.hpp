// How a dialect runs its parts of an HTML page. Where a page holds them is in its PageRules.
#pragma once

#include "runtime/dialect.hpp"

namespace lw {

class PageSupport {
 public:
  PageSupport() = default;
  PageSupport(const PageSupport&) = delete;
  PageSupport& operator=(const PageSupport&) = delete;
  virtual ~PageSupport() = default;

  /// Runs or enqueues whatever parts of the runtime's document are written in the scope's dialect. The task is idle.
  /// The default runs each of `code_in_page` in turn.
  virtual void start(Task& task, Scope& scope);
};

/// What the PageRules of the scope's dialect find in the runtime's document, in the order in which it would run.
std::vector<SourcePtr> code_in_page(Scope& scope);
/// Whether the rules find any code there.
bool page_has_code(Runtime& runtime, const PageRules& rules);

}  // namespace lw

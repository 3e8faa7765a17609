// Running the code that an HTML page holds.
#pragma once

#include <list>

#include "runtime/document/user_events.hpp"
#include "runtime/interpreter.hpp"

namespace lw {

/// Tells by the file's name.
bool is_page(std::string_view path);

class Page {
 public:
  /// Makes the source the runtime's document. `main_dialect` may be null, for the first that the page uses.
  Page(Runtime& runtime, const SourcePtr& source, const DialectInfo* main_dialect = nullptr);

  /// Starts each dialect that the page uses, and then runs all that they leave pending.
  void run();
  /// Reads all the code as Insight::inspect does.
  Roots<Procedure> inspect();

  /// That of the main dialect. All the page's code runs on its task.
  [[nodiscard]] Interpreter& interpreter() { return interpreters_.front(); }
  /// Whether any of its dialects wants them.
  [[nodiscard]] bool has_default_actions() const;

 private:
  std::list<Interpreter> interpreters_;
};

}  // namespace lw

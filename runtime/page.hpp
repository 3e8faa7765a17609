// Running the code that an HTML page holds, and acting on a document as its user would.
#pragma once

#include <list>

#include "runtime/document/document.hpp"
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
  /// Reads all the code as Dialect::inspect does.
  std::vector<Procedure*> inspect();

  /// That of the main dialect. All the page's code runs on its task.
  [[nodiscard]] Interpreter& interpreter() { return interpreters_.front(); }
  /// Whether any of its dialects wants them.
  [[nodiscard]] bool has_default_actions() const;

 private:
  std::list<Interpreter> interpreters_;
};

/// An event that comes from outside the program.
struct UserEvent {
  /// From `EVENT[=VALUE] SELECTOR`. A value that holds a space is in double quotes. Nothing if it is malformed.
  static std::optional<UserEvent> parse(std::string_view text);

  std::string type;
  std::optional<std::string> value;  // The key of a key event, and otherwise the target's new value.
  std::string selector;
};

/// Dispatches it at the first element that matches, and then runs all that is pending.
void fire(Task& task, const UserEvent& event, bool has_default_actions);

/// Dispatches a click with its default action: that of a checkbox, a radio button, a label or a submit button.
void click(Task& task, DomNode& target);

}  // namespace lw

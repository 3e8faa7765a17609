// Acting on a document as its user would.
#pragma once

#include "runtime/document/document.hpp"

namespace lw {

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

// What can be typed at the debugger's prompt.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lw::workbench {

enum class Verb {
  Step,
  Next,
  Out,
  Continue,
  Back,
  Break,
  Delete,
  Stack,
  Print,
  Where,
  State,
  Why,
  Help,
  Quit,
  Mistake
};

struct DebugCommand {
  Verb verb = Verb::Step;
  std::string text = {};  // The argument, or what to say about a mistake.
  std::optional<std::uint64_t> number = {};
};

DebugCommand parse_debug_command(std::string_view line);
std::vector<std::string> debug_command_names();
std::string debug_help();

/// A whole number from 1 up.
std::optional<std::uint64_t> parse_count(std::string_view text);

}  // namespace lw::workbench

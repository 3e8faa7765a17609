#include "tools/cli/repl/terminal.hpp"

#include <unistd.h>

#include <filesystem>

namespace lw {

bool is_terminal(Stream stream) { return ::isatty(stream == Stream::Output ? STDOUT_FILENO : STDERR_FILENO) != 0; }

bool takes_escape_sequences(Host& host, Stream stream) {
  return is_terminal(stream) && host.environment("TERM") != "dumb";
}

Colour colour_for(Host& host, Stream stream) {
  const bool is_refused = !host.environment("NO_COLOR").value_or("").empty();
  return takes_escape_sequences(host, stream) && !is_refused ? Colour::On : Colour::Off;
}

void show_error(Host& host, const Error& error) {
  host.write(Stream::Errors, report(error, colour_for(host, Stream::Errors)));
}

std::string history_file(Host& host, std::string_view name) {
  std::filesystem::path folder = host.environment("XDG_STATE_HOME").value_or("");
  if (folder.empty()) {
    const std::optional<std::string> home = host.environment("HOME");
    if (!home) return "";
    folder = std::filesystem::path(*home) / ".local/state";
  }
  std::error_code failure;
  std::filesystem::create_directories(folder / "lw", failure);
  return failure ? "" : (folder / "lw" / name).string() + ".history";
}

}  // namespace lw

#include "tools/repl/terminal.hpp"

#include <unistd.h>

namespace lw {

bool is_terminal(Stream stream) { return ::isatty(stream == Stream::Output ? STDOUT_FILENO : STDERR_FILENO) != 0; }

Colour colour_for(Host& host, Stream stream) {
  const bool is_refused = !host.environment("NO_COLOR").value_or("").empty() || host.environment("TERM") == "dumb";
  return is_terminal(stream) && !is_refused ? Colour::On : Colour::Off;
}

void show_error(Host& host, const Error& error) {
  host.write(Stream::Errors, report(error, colour_for(host, Stream::Errors)));
}

}  // namespace lw

// What lw does differently when a person is at the other end.
#pragma once

#include "core/report.hpp"
#include "runtime/host/host.hpp"

namespace lw {

bool is_terminal(Stream stream);
bool takes_escape_sequences(Host& host, Stream stream);
/// On for a terminal, unless NO_COLOR is set.
Colour colour_for(Host& host, Stream stream);

void show_error(Host& host, const Error& error);

/// Where the lines typed at one kind of prompt are kept. Empty if there is nowhere.
std::string history_file(Host& host, std::string_view name);

}  // namespace lw

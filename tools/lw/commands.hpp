// The commands of lw. Each gives its exit status.
#pragma once

#include "runtime/host/native_host.hpp"
#include "tools/lw/request.hpp"

namespace lw {

int run_program(const Request& request, NativeHost& host);
int list_ir(const Request& request, NativeHost& host);
int list_words(const Request& request, Host& host);
int explain_word(const Request& request, Host& host);
int list_dialects(Host& host);
int list_instructions(Host& host);

}  // namespace lw

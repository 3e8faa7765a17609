// The commands of lw. Each gives its exit status.
#pragma once

#include "core/ir/listing.hpp"
#include "runtime/host/native/native_host.hpp"
#include "tools/cli/request.hpp"

namespace lw {

int run_program(const Request& request, NativeHost& host);
int check_definition(const Request& request, NativeHost& host);
int list_tokens(const Request& request, NativeHost& host);
int list_trees(const Request& request, NativeHost& host);
int list_forms(const Request& request, Host& host);
int list_machine_code(const Request& request, NativeHost& host);
int list_ir(const Request& request, NativeHost& host);
int compare_programs(const Request& request, NativeHost& host);
int trace_program(const Request& request, NativeHost& host);
int debug_program(const Request& request, NativeHost& host);
int list_words(const Request& request, Host& host);
int explain_word(const Request& request, Host& host);
int list_dialects(const Request& request, Host& host);
int list_instructions(Host& host);

/// The text of `lw ir`.
std::string ir_of(const Request& request, NativeHost& host, WithSource with_source);

}  // namespace lw

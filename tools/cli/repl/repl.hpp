// The read-eval-print loop, for any dialect.
#pragma once

#include <functional>

#include "runtime/host/native/native_host.hpp"
#include "runtime/interpreter.hpp"

namespace lw {

/// Runs `first` as though it had been typed, and then standard input until it ends.
void run_repl(Interpreter& interpreter, NativeHost& host, const std::function<void()>& first);

}  // namespace lw

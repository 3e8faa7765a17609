// `lw ir --machine`.
#include "runtime/jit/jit.hpp"
#include "runtime/runtime.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"

namespace lw {

int list_machine_code(const Request& request, NativeHost& host) {
  Program program(request, host);
  Runtime runtime(program.world(), request.dialects, program.options());
  const auto list = [&] {
    const std::string listing = runtime.jit().listing();
    const char* reason =
        runtime.jit().is_enabled() ? "nothing became hot. --jit-after=N lowers the bar" : "the JIT is off";
    host.write(Stream::Output, listing.empty() ? fmt::format("There is no machine code: {}.\n", reason) : listing);
  };
  try {
    run_in(runtime, request, program, host);
  } catch (...) {
    list();
    throw;
  }
  list();
  return 0;
}

}  // namespace lw

#include "tools/lw/command.hpp"

#include "runtime/host/native_host.hpp"
#include "tools/api/dialect_list.hpp"
#include "tools/lw/request.hpp"
#include "tools/repl/terminal.hpp"

namespace lw::api {

int run_command(int argc, const char* const* argv, std::vector<Language> languages) {
  try {
    const DialectList dialects(std::move(languages));
    return lw::run_command(argc, argv, dialects.all());
  } catch (const lw::Error& error) {
    NativeHost host;
    show_error(host, error);
    return status_error;
  }
}

}  // namespace lw::api

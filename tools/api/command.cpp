#include "tools/cli/command.hpp"

#include "runtime/host/native/native_host.hpp"
#include "tools/api/dialect_list.hpp"
#include "tools/cli/repl/terminal.hpp"
#include "tools/cli/request.hpp"

namespace lw::api {

int run_command(int argc, const char* const* argv, std::vector<Language> languages,
                const std::vector<Language::File>& files) {
  try {
    const DialectList dialects(std::move(languages), files);
    return lw::run_command(argc, argv, dialects.all());
  } catch (const lw::Error& error) {
    NativeHost host;
    show_error(host, error);
    return status_error;
  }
}

}  // namespace lw::api

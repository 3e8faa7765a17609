// `lw mine.lang`: a definition with no program.
#include <fmt/core.h>

#include "dialects/forms/form_dialect.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"

namespace lw {

int check_definition(const Request& request, NativeHost& host) {
  const std::string& path = request.operands.front();
  const std::string real_path = host.real_path(path);
  const auto dialect = std::find_if(request.dialects.begin(), request.dialects.end(),
                                    [&](const DialectInfo& each) { return each.file == real_path; });
  if (dialect == request.dialects.end()) throw UsageError{fmt::format("{} is a folder, not a definition.", path)};
  Request in_its_dialect = request;
  in_its_dialect.dialect = dialect->name;
  Program program(in_its_dialect, host);
  MutedHost muted(program.world());
  Runtime runtime(muted, request.dialects, program.options());
  static_cast<forms::FormDialect&>(runtime.dialect(dialect->name)).prepare();
  host.write(Stream::Output, fmt::format("{0} defines {1}. No mistake was found in its rules or its prelude.\n"
                                         "To run a program: lw --language={0} FILE{2}\n"
                                         "For the REPL:     lw --language={0} -d {1}\n",
                                         path, dialect->name, dialect->extension));
  return 0;
}

}  // namespace lw

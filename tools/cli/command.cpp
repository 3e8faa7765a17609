#include "tools/cli/command.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include <csignal>

#include "runtime/heap/huge_pages.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/repl/terminal.hpp"
#include "tools/cli/signals.hpp"

namespace lw {
namespace {

/// The next file to be opened would get a closed stream's number, and with it the stream's bytes. What fills the gap
/// is open the wrong way round, so that using it still fails.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

int perform(const Request& request, NativeHost& host) {
  host.limit_reading(request.options.limits.memory_bytes);
  switch (request.command) {
    case Command::CheckDefinition: return check_definition(request, host);
    case Command::Tokens: return list_tokens(request, host);
    case Command::Tree: return list_trees(request, host);
    case Command::Ir: return list_ir(request, host);
    case Command::Compare: return compare_programs(request, host);
    case Command::Trace: return trace_program(request, host);
    case Command::Debug: return debug_program(request, host);
    case Command::Words: return list_words(request, host);
    case Command::Help: return explain_word(request, host);
    case Command::Dialects: return list_dialects(request, host);
    case Command::Instructions: return list_instructions(host);
    case Command::Forms: return list_forms(request, host);
    case Command::Conform:
      if (request.operands.empty()) throw UsageError{"Name the .cases files, or folders of them, to run."};
      return conform::run(request.operands, request.conform, request.dialects, host);
    case Command::Run: break;
  }
  return run_program(request, host);
}

/// Turns each way of ending into a status.
template <class Action>
int status_of(Host& host, Action action) {
  try {
    return action();
  } catch (const Exit& exit) {
    return exit.status;
  } catch (const UsageError& error) {
    host.write(Stream::Errors, fmt::format("lw: {}\nSee `lw --help`.\n", error.message));
    return status_usage;
  } catch (const Error& error) {
    show_error(host, error);
  } catch (const std::exception& failure) {
    show_error(host, Error{ErrorKind::Unknown, failure.what()});
  }
  return status_error;
}

}  // namespace

int run_command(int argc, const char* const* argv, std::span<const DialectInfo> dialects) {
#ifdef M_TRIM_THRESHOLD
  // Memory that a collection frees is soon needed again, and getting it back from the system is slow.
  ::mallopt(M_MMAP_THRESHOLD, 4 << 20);   // NOLINT(concurrency-mt-unsafe): there is no other thread yet
  ::mallopt(M_TRIM_THRESHOLD, 32 << 20);  // NOLINT(concurrency-mt-unsafe)
  // Only a request that does not fit makes the allocator move the break, and then by its padding too.
  ::mallopt(M_TOP_PAD, 16 << 20);  // NOLINT(concurrency-mt-unsafe)
  auto* const old_break = static_cast<std::byte*>(::sbrk(0));
  void* volatile large = std::malloc(1U << 20U);
  std::free(large);
  prefer_huge_pages(old_break, static_cast<std::size_t>(static_cast<std::byte*>(::sbrk(0)) - old_break));
#endif
  // A closed pipe, or a file past its size limit, is then a failed write like any other.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  occupy_closed_streams();
  NativeHost host;
  const TerminationHandler handler = flush_on_termination(host.pending_output());
  const int status = status_of(host, [&] { return perform(parse_flags(argc, argv, dialects, host), host); });
  return status_of(host, [&] {
    host.flush();
    if (status == 0) host.check_nothing_was_lost();
    return status;
  });
}

}  // namespace lw

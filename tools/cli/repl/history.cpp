#include "tools/cli/repl/history.hpp"

#include <fcntl.h>
#include <histedit.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdio>

#include "core/text/split.hpp"

namespace lw {
namespace {

constexpr int lines_kept = 1000;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// For appending, and locked against other REPLs until it is closed. Null on failure.
File open_locked(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
  File file(descriptor < 0 ? nullptr : ::fdopen(descriptor, "a"), std::fclose);
  if (file) {
    ::flock(descriptor, LOCK_EX);
    std::fseek(file.get(), 0, SEEK_END);  // libedit writes its header if the position is 0.
  }
  return file;
}

}  // namespace

History::Entries History::make_entries() {
  Entries entries(history_init(), history_end);
  HistEvent event;
  ::history(entries.get(), &event, H_SETSIZE, lines_kept);
  ::history(entries.get(), &event, H_SETUNIQUE, 1);
  return entries;
}

History::History(std::string file) : file_(std::move(file)), entries_(make_entries()) {
  const File lock = open_locked(file_);
  HistEvent event;
  const int lines_read = ::history(entries(), &event, H_LOAD, file_.c_str());
  // Otherwise the file only grows, and lines added to a damaged one could never be read.
  if (lock && (lines_read < 0 || lines_read > 2 * lines_kept)) ::history(entries(), &event, H_SAVE, file_.c_str());
}

void History::add(const std::string& line) {
  HistEvent event;
  const bool is_new = !trim(line).empty() && ::history(entries(), &event, H_ENTER, line.c_str()) > 0;
  if (!is_new) return;
  // Saving all the entries would overwrite what other REPLs have added.
  const Entries addition = make_entries();
  ::history(addition.get(), &event, H_ENTER, line.c_str());
  if (const File file = open_locked(file_)) ::history(addition.get(), &event, H_SAVE_FP, file.get());
}

}  // namespace lw

// Which program a request names, and in which dialect.
#pragma once

#include <deque>

#include "runtime/dialect.hpp"
#include "runtime/host/input_host.hpp"
#include "runtime/host/native/native_host.hpp"
#include "runtime/host/native/sandbox.hpp"
#include "runtime/host/replay_host.hpp"
#include "tools/cli/request.hpp"

namespace lw {

class Program {
 public:
  Program(const Request& request, NativeHost& host);

  [[nodiscard]] bool is_page() const { return is_page_; }
  /// For a page it is null, unless the request names one.
  [[nodiscard]] const DialectInfo* dialect() const { return dialect_; }
  /// The first one. Empty for `-e` and for standard input.
  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] bool is_standard_input() const { return file_.empty() && request_.inline_code.empty(); }
  /// The request's, with the program's arguments.
  [[nodiscard]] const Options& options() const { return options_; }

  /// All that it may reach: the host with its input, or the sandbox around that.
  [[nodiscard]] Host& world() { return sandbox_ ? static_cast<Host&>(*sandbox_) : input_; }

  /// A program may have several sources. Each is opened when its turn comes. Null after the last.
  SourcePtr read_next();
  /// Starts again from the first source. None is opened twice, so a file that has changed meanwhile stays as it was.
  void rewind() { sources_.rewind(); }

 private:
  struct File {
    std::string path;
    bool is_from_runfile = false;
  };

  std::vector<File> files_for(const std::string& operand);
  const DialectInfo& dialect_told_by_name();
  std::string read(const File& file);
  SourcePtr open_next();

  const Request& request_;
  NativeHost& host_;
  InputHost input_;
  std::string file_;
  std::optional<Sandbox> sandbox_;
  const DialectInfo* dialect_;
  Options options_;
  std::deque<File> unread_;
  Tape<SourcePtr> sources_;
  bool has_inline_code_;
  bool is_page_;
};

/// Runs all of it: its imports, sources and events, and then writes its document. The program reaches the world through
/// the runtime's host; `host` is only for a REPL and the files that flags name. An uncaught error is thrown, and so is
/// Exit.
void run_in(Runtime& runtime, const Request& request, Program& program, NativeHost& host);

}  // namespace lw

// The outside world. A runtime reaches nothing except through this.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/source.hpp"
#include "runtime/host/http.hpp"
#include "runtime/host/system_call.hpp"

namespace lw {

class Browser;
class Document;
class Heap;

enum class Stream { Output, Errors };
enum class WriteMode { Replace, Append };

/// A failure is thrown as an Error.
class Host {
 public:
  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  virtual ~Host() = default;

  virtual void write(Stream stream, std::string_view bytes) = 0;
  virtual void flush() {}
  /// The next byte of standard input, or nothing at its end.
  virtual std::optional<char> read_input() = 0;
  virtual bool input_is_terminal() { return false; }

  /// Whether something other than a folder has this path.
  virtual bool is_file(const std::string& path) = 0;
  /// Of at most `max_source_bytes`.
  virtual std::string read_file(const std::string& path) = 0;
  /// It makes the file if there is none.
  virtual void write_file(const std::string& path, std::string_view /*bytes*/, WriteMode /*mode*/) {
    throw Error{ErrorKind::Io, "Cannot write " + path + ": no file can be written here."};
  }
  /// The absolute path without links, or the path as given if it has no such form.
  virtual std::string real_path(const std::string& path) = 0;

  virtual std::optional<std::string> environment(const std::string& name) = 0;
  /// Each as NAME=VALUE.
  virtual std::vector<std::string> whole_environment() { return {}; }
  /// Since the start of 1970.
  virtual double milliseconds() = 0;
  /// It may return early.
  virtual void sleep(double milliseconds) = 0;
  /// From 0 to just below 1.
  virtual double random() = 0;

  /// It never waits. What goes wrong once it has returned is told by the reply.
  virtual RequestId start_request(const HttpRequest& /*request*/) {
    throw Error{ErrorKind::Io, "there is no network here"};
  }
  /// The replies that have come since the last call. If there are none, it may wait for one, at most so long.
  virtual std::vector<HttpReply> collect_replies(double /*milliseconds*/) { return {}; }
  /// Its reply will never be collected.
  virtual void cancel_request(RequestId /*id*/) {}

  /// Parses the page, which is null for an empty document. Unless a host has a better one, it is headless.
  virtual Document* make_document(Heap& heap, const SourcePtr& page);
  /// Null outside a browser.
  virtual Browser* browser() { return nullptr; }

  /// Gives Linux's result, or its negated error number.
  virtual std::int64_t system_call(const SystemCall& /*call*/) { return SystemCall::no_such_call; }
};

/// The next line of standard input with its line end, or nothing at the end. The input may have no line ends at all,
/// so a line is an error once it is larger than a source file or the limit on memory.
std::optional<std::string> read_line(Host& host, std::uint64_t memory_limit);

}  // namespace lw

// Which program a request names, and in which dialect.
#pragma once

#include "runtime/dialect.hpp"
#include "runtime/host/native_host.hpp"
#include "tools/lw/request.hpp"

namespace lw {

class Program {
 public:
  explicit Program(const Request& request);

  [[nodiscard]] const DialectInfo& dialect() const { return *dialect_; }
  /// Empty for `-e` and for standard input.
  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] bool is_standard_input() const { return file_.empty() && request_.inline_code.empty(); }
  /// The request's, with the program's arguments.
  [[nodiscard]] Options options() const;
  [[nodiscard]] SourcePtr read(NativeHost& host) const;

 private:
  const Request& request_;
  std::string file_;
  const DialectInfo* dialect_;
};

/// The one that `--dialect` names, or else that of the file. Throws UsageError.
const DialectInfo& choose_dialect(const Request& request, std::string_view file = "");

}  // namespace lw

// The lines typed so far, in a file that several REPLs may share.
#pragma once

#include <memory>
#include <string>

struct history;

namespace lw {

class History {
 public:
  /// `file` may be empty. If it cannot be used, the lines last only for this run.
  explicit History(std::string file);

  void add(const std::string& line);
  /// For libedit to browse.
  [[nodiscard]] history* entries() const { return entries_.get(); }

 private:
  using Entries = std::unique_ptr<history, void (*)(history*)>;
  static Entries make_entries();

  std::string file_;
  Entries entries_;
};

}  // namespace lw

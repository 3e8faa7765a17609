#include "tools/cli/repl/pending_entry.hpp"

#include "core/text/utf8.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// Up to this size an entry is compiled after every line, so that a mistake shows at once.
constexpr std::size_t short_entry_bytes = 2048;

bool takes_bytes(const Dialect& dialect) { return dialect.info.text_form == TextForm::Bytes; }

}  // namespace

PendingEntry::PendingEntry(const Dialect& dialect, std::size_t first_line)
    : dialect_(dialect), first_line_(first_line), tracker_(dialect.repl().track_brackets()) {}

void PendingEntry::add(std::string_view line) {
  const std::size_t start = text_.size();
  text_ += takes_bytes(dialect_) ? std::string(line) : utf8::repair(line);
  const std::uint64_t memory_limit = dialect_.runtime.options.limits.memory_bytes;
  if (text_.size() > max_source_bytes) throw source_too_large("The entry");
  if (text_.size() > memory_limit) throw out_of_memory("The entry is too long", memory_limit);
  is_open_ = tracker_ && tracker_(std::string_view(text_).substr(start));
}

bool PendingEntry::is_worth_compiling() const { return !is_open_ || text_.size() <= short_entry_bytes; }

SourcePtr PendingEntry::source() const {
  return Source::make("<repl>", text_, takes_bytes(dialect_) ? ColumnUnit::Byte : ColumnUnit::CodePoint,
                      {first_line_, 1});
}

}  // namespace lw

#include "tools/cli/repl/line_editor.hpp"

#include <fmt/core.h>
#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <csignal>

#include "core/on_exit.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "runtime/host/native/descriptors.hpp"
#include "tools/cli/repl/terminal.hpp"

namespace lw {
namespace {

/// In characters. libedit keeps several copies of a line, at four bytes for each.
constexpr std::ptrdiff_t longest_line = 1'000'000;
constexpr std::size_t screen_width = 80;

/// libedit drops what the locale cannot encode, and source text is always UTF-8.
editline* start_editor() {
  // NOLINTBEGIN(concurrency-mt-unsafe): the REPL has one thread
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
  // NOLINTEND(concurrency-mt-unsafe)
  return el_init("lw", stdin, stdout, stderr);
}

/// Otherwise libedit leaves echoing and erasing to the terminal, as it does inside Emacs.
bool can_edit(editline* editor) {
  int is_enabled = 0;
  el_get(editor, EL_EDITMODE, &is_enabled);
  return is_enabled != 0 && is_terminal(Stream::Output);
}

std::string in_columns(const std::vector<std::string>& words) {
  std::size_t width = 0;
  for (const std::string& word : words) width = std::max(width, word.size() + 2);
  const std::size_t columns = std::max<std::size_t>(screen_width / width, 1);
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i)
    text += fmt::format("{}{:<{}}", i % columns == 0 ? "\n" : "", words[i], width);
  return text + "\n";
}

bool is_line_end(Key key) { return key.character == '\n' || key.character == '\r'; }

}  // namespace

LineEditor::LineEditor(Host& host, std::string_view name, std::atomic<bool>& is_interrupted, Hooks hooks)
    : host_(host),
      is_interrupted_(is_interrupted),
      hooks_(std::move(hooks)),
      editor_(start_editor()),
      history_(history_file(host, name)),
      keyboard_([this](std::optional<double> patience_ms) { return read_byte(patience_ms); }) {
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_HIST, ::history, history_.entries());
  el_set(
      editor_, EL_PROMPT, +[](editline* editor) { return owner_of(editor).prompt_.c_str(); });
  el_set(
      editor_, EL_ADDFN, "tab", "Indent, or complete a word",
      +[](editline* editor, int) { return owner_of(editor).on_tab(); });
  el_wset(
      editor_, EL_GETCFN, +[](editline* editor, wchar_t* character) { return owner_of(editor).give_key(*character); });
  el_set(editor_, EL_BIND, "^I", "tab", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\033[3~", "ed-delete-next-char", nullptr);
}

LineEditor::~LineEditor() { el_end(editor_); }

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

LineInput LineEditor::read(std::string prompt) {
  prompt_ = std::move(prompt);
  is_interrupted_ = false;
  is_line_too_long_ = false;
  const bool edits = can_edit(editor_);
  mode_.emplace(edits && takes_escape_sequences(host_, Stream::Output),
                [&] { el_set(editor_, EL_PREP_TERM, edits ? 1 : 0); });
  const OnExit leave([this] {
    el_set(editor_, EL_PREP_TERM, 0);
    mode_.reset();
  });

  int count = 0;
  const char* line = el_gets(editor_, &count);
  if (line != nullptr && !is_interrupted_ && !is_line_too_long_) {
    history_.add(line);
    return {LineInput::Kind::Line, line};
  }
  mode_->bracket_paste(false);
  std::fputs("\n", stdout);
  std::fflush(stdout);
  if (is_line_too_long_) drop_long_line();
  const bool was_interrupted = is_interrupted_.exchange(false);
  if (was_interrupted) discard_input();
  return {was_interrupted || is_line_too_long_ ? LineInput::Kind::Interrupted : LineInput::Kind::End};
}

void LineEditor::drop_long_line() {
  show_error(host_, {ErrorKind::Limit,
                     fmt::format("The line is longer than the limit of {} characters, and is dropped.", longest_line)});
  for (std::optional<Key> key = Key{}; key && !is_line_end(*key);) key = keyboard_.read_key();
}

/// Gives libedit 1 for a key, 0 at the end of input, and -1 to give up the line.
int LineEditor::give_key(wchar_t& character) {
  const LineInfoW& line = *el_wline(editor_);
  is_line_too_long_ = line.lastchar - line.buffer > longest_line;
  if (is_line_too_long_ || is_interrupted_) return -1;
  const std::optional<Key> key = keyboard_.read_key();
  if (!key) return is_interrupted_ ? -1 : 0;
  last_key_ = *key;
  mode_->bracket_paste(!is_line_end(*key));  // Before libedit ends the line, so that output starts on a clean one.
  // libedit would obey a control character, so `on_tab` inserts those that are pasted.
  const bool is_control = key->character < ' ' || key->character == '\x7F';
  character = static_cast<wchar_t>(key->is_pasted && is_control ? U'\t' : key->character);
  return 1;
}

std::optional<char> LineEditor::read_byte(std::optional<double> patience_ms) {
  // Work is done only between keys, when the wait has no limit.
  while (!wait_for_input(patience_ms ? patience_ms : hooks_.time_until_work())) {
    if (is_interrupted_) return std::nullopt;
    if (EditingMode::was_suspended()) {
      mode_->resume();
      redraw_after([] {});
    } else if (patience_ms) {
      return std::nullopt;
    } else if (hooks_.time_until_work()) {
      redraw_after(hooks_.work);
    }
  }
  char byte = 0;
  return read_waiting(STDIN_FILENO, &byte, 1) == 1 ? std::optional(byte) : std::nullopt;
}

bool LineEditor::wait_for_input(std::optional<double> patience_ms) {
  // Signals get through only during the wait. One that came between the test and the wait would go unnoticed.
  sigset_t all;
  sigset_t usual;
  ::sigfillset(&all);
  ::pthread_sigmask(SIG_BLOCK, &all, &usual);
  const OnExit unblock([&] { ::pthread_sigmask(SIG_SETMASK, &usual, nullptr); });
  if (is_interrupted_ || EditingMode::was_suspended()) return false;

  const auto milliseconds = static_cast<long>(std::clamp(std::ceil(patience_ms.value_or(0)), 0.0, 1e6));
  const timespec timeout{milliseconds / 1000, milliseconds % 1000 * 1'000'000};
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return ::ppoll(&input, 1, patience_ms ? &timeout : nullptr, &usual) > 0;
}

/// What the action prints takes the place of the line being typed.
void LineEditor::redraw_after(const std::function<void()>& action) {
  std::fputs("\r\x1B[K", stdout);
  std::fflush(stdout);
  action();
  el_set(editor_, EL_REFRESH);
}

unsigned char LineEditor::on_tab() {
  if (!last_key_.is_pasted) {
    const LineInfo& line = *el_line(editor_);
    const std::string_view before_cursor(line.buffer, static_cast<std::size_t>(line.cursor - line.buffer));
    if (!trim(before_cursor).empty()) return complete(before_cursor);
  }
  el_insertstr(editor_, utf8::encode(last_key_.character).c_str());
  return CC_REFRESH;
}

unsigned char LineEditor::complete(std::string_view before_cursor) {
  const std::string start(before_cursor.substr(before_cursor.find_last_of(" \t()[]{}") + 1));

  std::vector<std::string> words = hooks_.candidates();
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(start); });
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  if (words.empty()) return CC_REFRESH_BEEP;

  const std::string& first = words.front();
  std::string common(first.begin(),
                     std::mismatch(first.begin(), first.end(), words.back().begin(), words.back().end()).first);
  common.resize(utf8::valid_prefix(common));
  if (words.size() == 1) common += ' ';
  if (common.size() > start.size()) {
    el_insertstr(editor_, common.c_str() + start.size());
    return CC_REFRESH;
  }
  std::fputs(in_columns(words).c_str(), stdout);
  return CC_REDISPLAY;
}

}  // namespace lw

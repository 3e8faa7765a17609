#include "tools/repl/line_editor.hpp"

#include <fmt/core.h>
#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

constexpr int history_size = 1000;
constexpr std::size_t screen_width = 80;

/// libedit drops what the locale cannot encode, and source text is always UTF-8.
editline* start_editor() {
  // NOLINTBEGIN(concurrency-mt-unsafe): the REPL has one thread
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
  // NOLINTEND(concurrency-mt-unsafe)
  return el_init("lw", stdin, stdout, stderr);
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

}  // namespace

LineEditor::LineEditor(std::string history_file, Hooks hooks)
    : editor_(start_editor()),
      history_(history_init()),
      history_file_(std::move(history_file)),
      hooks_(std::move(hooks)) {
  HistEvent event;
  ::history(history_, &event, H_SETSIZE, history_size);
  ::history(history_, &event, H_SETUNIQUE, 1);
  if (!history_file_.empty()) ::history(history_, &event, H_LOAD, history_file_.c_str());

  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_HIST, ::history, history_);
  el_set(
      editor_, EL_PROMPT, +[](editline* editor) { return owner_of(editor).prompt_.c_str(); });
  el_set(
      editor_, EL_ADDFN, "complete", "Complete a word",
      +[](editline* editor, int) { return owner_of(editor).complete(); });
  el_wset(
      editor_, EL_GETCFN, +[](editline* editor, wchar_t* key) { return owner_of(editor).read_key(key); });
  el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\033[3~", "ed-delete-next-char", nullptr);
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(history_);
}

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

LineInput LineEditor::read(std::string prompt) {
  prompt_ = std::move(prompt);
  int count = 0;
  const char* line = el_gets(editor_, &count);
  if (line == nullptr) {
    const bool was_interrupted = count < 0 && errno == EINTR;
    std::fputs("\n", stdout);
    std::fflush(stdout);
    return {was_interrupted ? LineInput::Kind::Interrupted : LineInput::Kind::End};
  }
  remember(line);
  return {LineInput::Kind::Line, line};
}

/// Gives 1 for a key, 0 at the end of input, and -1 for Ctrl-C.
int LineEditor::read_key(wchar_t* key) {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  for (std::optional<double> pause; (pause = hooks_.time_until_work());) {
    const int ready = ::poll(&input, 1, static_cast<int>(std::clamp(std::ceil(*pause), 0.0, 1e6)));
    if (ready < 0) return -1;
    if (ready > 0) break;
    std::fputs("\r\x1B[K", stdout);  // What the work prints takes the place of the line being typed.
    std::fflush(stdout);
    hooks_.work();
    el_set(editor_, EL_REFRESH);
  }
  std::string bytes;
  for (char byte = 0; bytes.empty() || bytes.size() < utf8::sequence_length(bytes.front()); bytes += byte) {
    if (const ssize_t count = ::read(STDIN_FILENO, &byte, 1); count != 1) return static_cast<int>(count);
  }
  std::size_t offset = 0;
  *key = static_cast<wchar_t>(utf8::decode(bytes, offset));
  return 1;
}

void LineEditor::remember(const char* line) {
  if (trim(line).empty()) return;
  HistEvent event;
  ::history(history_, &event, H_ENTER, line);
  if (!history_file_.empty()) ::history(history_, &event, H_SAVE, history_file_.c_str());
}

unsigned char LineEditor::complete() {
  const LineInfo& line = *el_line(editor_);
  const std::string_view before_cursor(line.buffer, static_cast<std::size_t>(line.cursor - line.buffer));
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

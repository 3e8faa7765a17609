#include "tools/conform/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <mutex>
#include <thread>

#include "core/text/split.hpp"
#include "tools/cli/repl/terminal.hpp"
#include "tools/cli/signals.hpp"
#include "tools/cli/usage_error.hpp"
#include "tools/conform/judge.hpp"

namespace lw::conform {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view file_placeholder = "{}";
constexpr const char* document_file = "result.html";

class ProgressBar {
 public:
  ProgressBar(Host& host, std::size_t total) : host_(host), total_(is_terminal(Stream::Errors) ? total : 0) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (total_ > 0) host_.write(Stream::Errors, "\r\x1B[K");
  }

  void advance(bool has_failed) {
    constexpr std::size_t width = 40;
    if (total_ == 0) return;
    const std::lock_guard lock(mutex_);
    failed_ += has_failed ? 1 : 0;
    const std::string filled(++done_ * width / total_, '#');
    host_.write(Stream::Errors, fmt::format("\r[{:.<{}}] {}/{}, {} failed", filled, width, done_, total_, failed_));
  }

 private:
  Host& host_;
  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
  std::mutex mutex_;
};

std::vector<std::string> flags_for(const Run& run, const Settings& settings, bool wants_document) {
  std::vector<std::string> flags = settings.flags;
  flags.insert(flags.end(), run.source->flags.begin(), run.source->flags.end());
  for (const std::string_view event : split(run.source->events, '\n')) {
    if (!event.empty()) flags.push_back(fmt::format("--fire={}", event));
  }
  if (wants_document) flags.push_back(fmt::format("--html={}", document_file));
  return flags;
}

/// The flags go before the word that names the program.
std::vector<std::string> command_for(const Run& run, const std::vector<std::string>& pattern,
                                     const std::vector<std::string>& flags, const std::string& file) {
  std::vector<std::string> command;
  for (std::string word : pattern) {
    if (word == file_placeholder) command.insert(command.end(), flags.begin(), flags.end());
    for (std::size_t at = 0; (at = word.find(file_placeholder, at)) != std::string::npos;)
      word.replace(at, file_placeholder.size(), file);
    command.push_back(word);
  }
  command.insert(command.end(), run.source->arguments.begin(), run.source->arguments.end());
  return command;
}

bool leads_out(const fs::path& path) { return path.is_absolute() || std::count(path.begin(), path.end(), "..") > 0; }

/// The sandbox trusts its command line, and a case writes a part of that. So nothing there may name a path that leads
/// out.
void check_command_line(const Case& each) {
  for (const std::vector<std::string>* words : {&each.flags, &each.arguments}) {
    for (const std::string& word : *words) {
      if (leads_out(word) || leads_out(word.substr(word.find('=') + 1)))
        throw std::runtime_error(
            fmt::format("--sandbox refuses a flag or argument that leads out of the folder: {}", word));
    }
  }
}

void perform(Run& run, const Settings& settings, const Implementations& others,
             const std::atomic<bool>& is_interrupted) {
  if (settings.is_sandboxed()) check_command_line(*run.source);
  const DialectInfo& dialect = *run.program->dialect;
  const ScratchFolder folder;
  const std::string file = fmt::format("main{}", dialect.extension);
  folder.write(file, run.program->text);
  for (const auto& [path, text] : run.source->files) folder.write(path, text);

  const bool is_page = dialect.name == page_as_dialect.name;
  std::vector<std::string> own{fs::read_symlink("/proc/self/exe"), std::string(file_placeholder)};
  if (!is_page) own.insert(own.begin() + 1, fmt::format("--dialect={}", dialect.name));
  own.insert(own.begin() + 1, run.language_flags.begin(), run.language_flags.end());

  const Expected& expected = run.source->expected_of(*run.program);
  const bool may_have_document = is_page || (dialect.runs_in_pages && !others.contains(&dialect));
  const bool wants_document = expected.body || (settings.records && !expected.is_stated && may_have_document);
  const std::vector<std::string> flags = flags_for(run, settings, wants_document);
  const auto start = std::chrono::steady_clock::now();
  run.outcome = run_process(command_for(run, others.contains(&dialect) ? others.at(&dialect) : own, flags, file),
                            folder.path(), run.source->input, settings.seconds, is_interrupted);
  run.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (wants_document) run.outcome.html = folder.read(document_file);
  run.differences = differences(expected, run.outcome);

  constexpr std::size_t kept_from_a_runaway = 10'000;
  if (run.outcome.ending == Outcome::Ending::Exited) return;
  for (std::string* stream : {&run.outcome.output, &run.outcome.errors})
    *stream = stream->substr(0, kept_from_a_runaway);
}

/// The browser has the program, so it can show that the mark is no longer true.
void confirm_inexpressible(Run& run, const Settings& settings, const Implementations& others,
                           const std::atomic<bool>& is_interrupted) {
  perform(run, settings, others, is_interrupted);
  const bool has_passed = std::exchange(run.differences, {}).empty();
  if (has_passed) run.differences = {"it passes, but is marked as inexpressible in the browser"};
}

/// Gives the signal that has cut it short, or 0.
int run_side_by_side(std::vector<Run>& runs, const Settings& settings, const Implementations& others, Host& host) {
  // Each case has a process group of its own, which neither Ctrl-C nor `timeout` reaches.
  static std::atomic<int> received_signal = 0;
  static std::atomic<bool> is_interrupted = false;
  const TerminationHandler handler([](int signal) {
    received_signal = signal;
    is_interrupted = true;
  });
  ProgressBar progress(host, runs.size());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = 0; !is_interrupted && (index = next++) < runs.size();) {
      Run& run = runs[index];
      try {
        if (run.program->stance != Stance::CannotExpress) {
          perform(run, settings, others, is_interrupted);
        } else if (!settings.browser.empty()) {
          confirm_inexpressible(run, settings, others, is_interrupted);
        }
      } catch (const std::exception& failure) {
        run.outcome.ending = Outcome::Ending::Killed;
        run.differences = {failure.what()};
      }
      progress.advance(run.verdict() == Verdict::Fails);
    }
  };
  std::vector<std::thread> workers(settings.jobs != 0 ? settings.jobs
                                                      : std::max(std::thread::hardware_concurrency(), 1U));
  for (std::thread& worker : workers) worker = std::thread(work);
  for (std::thread& worker : workers) worker.join();
  return received_signal;
}

/// Empty if the text is no command.
std::vector<std::string> command_pattern(std::string_view text) {
  std::vector<std::string> words = shell_words(text).value_or(std::vector<std::string>{});
  // Each case runs in a folder of its own, where a relative path would lead nowhere.
  for (std::string& word : words) {
    std::error_code ignored;
    const bool may_be_on_path = &word == words.data() && word.find('/') == std::string::npos;
    if (!may_be_on_path && fs::exists(word, ignored)) word = fs::absolute(word);
  }
  if (!words.empty() && text.find(file_placeholder) == std::string::npos) words.emplace_back(file_placeholder);
  return words;
}

}  // namespace

Implementations parse_implementations(const Settings& settings, std::span<const DialectInfo> dialects) {
  Implementations others;
  for (const std::string& text : settings.implementations) {
    const std::size_t equals = text.find('=');
    const DialectInfo* dialect = find_dialect(dialects, text.substr(0, equals));
    const std::vector<std::string> words = command_pattern(text.substr(equals + 1));
    if (dialect == nullptr || equals == std::string::npos || words.empty()) {
      throw UsageError{
          fmt::format("--impl takes a dialect and a command, as in --impl='plorth=./mine {{}}', not: {}", text)};
    }
    others[dialect] = words;
  }
  if (settings.browser.empty()) return others;
  const std::vector<std::string> words = command_pattern(settings.browser);
  if (words.empty()) throw UsageError{fmt::format("--browser takes a command, not: {}", settings.browser)};
  for (const DialectInfo& dialect : dialects) others[&dialect] = words;
  return others;
}

void run_all(std::vector<Run>& runs, const Settings& settings, const Implementations& others, Host& host) {
  // A run gets those files as flags. In its folder, a relative path would lead nowhere.
  ::unsetenv(languages_variable);  // NOLINT(concurrency-mt-unsafe): there is no other thread yet
  const int signal = run_side_by_side(runs, settings, others, host);
  if (signal == 0) return;
  std::raise(signal);  // A shell's loop stops only for a command that the signal has ended.
  throw Error{ErrorKind::Interrupt, ""};
}

}  // namespace lw::conform

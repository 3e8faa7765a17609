// A run as a list of events: words that begin and end, and what the program writes between them.
#pragma once

#include <map>

#include "runtime/host/forwarding_host.hpp"
#include "tools/workbench/word_watcher.hpp"

namespace lw::workbench {

/// What a statement itself has done since its last event. Values are as the dialect shows them.
struct StatementEffects {
  using Variables = std::vector<std::pair<std::string, std::string>>;

  Variables read = {};     // As each was at first. A variable that holds a function is left out.
  Variables written = {};  // As each was at last. A property has a dot before its name.
  std::optional<std::string> result = {};
};

struct TraceEvent {
  enum class Kind {
    Word,    // A word has run, and has called no other.
    Enter,   // A word has begun to call others.
    Leave,   // Such a word has ended.
    Output,  // What the word before has written.
  };

  Kind kind = Kind::Word;
  WordRun word = {};
  std::vector<std::string> stack = {};  // Its top, after a word that has not failed.
  std::size_t stack_depth = 0;
  Stream stream = Stream::Output;
  std::string text = {};
  StatementEffects effects = {};
};

/// It is both the observer and the host of the runtime that it traces.
class Trace final : public WordWatcher, public ForwardingHost {
 public:
  using Listener = std::function<void(const TraceEvent&)>;

  Trace(Host& outside, std::size_t values_shown, Listener listener)
      : ForwardingHost(outside), values_shown_(values_shown), listener_(std::move(listener)) {}

  /// Calls `run`, and tells of the word that was running if that ends in an error or an exit.
  void follow(Runtime& runtime, const std::function<void()>& run);

  void write(Stream stream, std::string_view bytes) override;
  std::int64_t system_call(const SystemCall& call) override;

 private:
  void before_word(Task& task, const WordRun& word) override;
  void after_word(Task& task, const WordRun& word) override;
  void within_statement(Task& task, Activation at) override;
  void note(StatementEffects::Variables& variables, std::string_view name, std::string value) const;
  void tell_of_untold_word(TraceEvent::Kind kind);
  void tell_of_output();
  void tell_of_the_end(TraceEvent::Kind kind);

  std::size_t values_shown_;
  Listener listener_;
  // Which event a word makes is not known until it ends or calls. What it writes meanwhile is held back.
  std::optional<WordRun> untold_word_;
  std::vector<TraceEvent> untold_output_;
  std::vector<StatementEffects> effects_;                // Of each word that has begun and not ended.
  std::map<Stream, std::string> unfinished_characters_;  // A program may write a character byte by byte.
};

}  // namespace lw::workbench

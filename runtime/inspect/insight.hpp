// What a dialect can tell the tools about a source, a lookup and its own state.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/source.hpp"
#include "runtime/dialect.hpp"
#include "runtime/runtime.hpp"

namespace lw {

enum class TokenKind { Word, Number, String, Comment, Bracket, Keyword, Definition };

struct SourceToken {
  Span span;
  TokenKind kind = TokenKind::Word;
  std::string state = {};  // Of a reader that has states.
};

/// One place in which a word is looked for.
struct LookupStop {
  enum class Result { Absent, Wins, Hidden };

  std::string place;  // As in "the prototype of numbers".
  Result result = Result::Absent;
  std::string found = {};  // What is there, and where it was defined.
};

struct LookupStory {
  std::string rule;  // When and how this dialect looks words up, in a sentence.
  std::vector<LookupStop> stops;
};

struct StateSection {
  std::string title;
  std::vector<std::string> lines;
};

using TreeVisitor = std::function<void(const StateSection& tree)>;

/// The defaults suit a dialect that keeps its words in scopes and prototypes.
class Insight {
 public:
  explicit Insight(Dialect& owner) : dialect(owner), runtime(owner.runtime) {}
  Insight(const Insight&) = delete;
  Insight& operator=(const Insight&) = delete;
  virtual ~Insight() = default;

  /// Reads the source with as little effect as the language allows, for `-c` and `lw ir`. It gives the code of the
  /// program and of the words that it defines, rooted because reading the next source may run code.
  virtual Roots<Procedure> inspect(const SourcePtr& source, Scope& scope);
  /// What the reader sees. It runs no more of the source than `inspect` does, and takes an unfinished one too.
  virtual std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope);
  /// Visits each tree that the source becomes on its way to the IR, before a later stage can throw. Most have none.
  virtual void trees(const SourcePtr& /*source*/, Scope& /*scope*/, const TreeVisitor& /*visit*/) {}
  /// How a word is found by the code that the task is running. It changes nothing that a program can see.
  virtual LookupStory explain_lookup(Task& task, std::string_view word);
  /// What the dialect keeps beside the stack. The same holds for this.
  virtual std::vector<StateSection> describe_state(Task& task);
  /// A value on one short line, much as a program would write it.
  [[nodiscard]] virtual std::string show(Value value) const;
  /// With nothing left out, if the dialect has a way to print it.
  [[nodiscard]] virtual std::string show_in_full(Value value) const { return show(value); }
  /// If not, the stack holds only temporaries, and the tools show variables in its place.
  [[nodiscard]] virtual bool is_stack_language() const { return true; }

 protected:
  Dialect& dialect;
  Runtime& runtime;
};

}  // namespace lw

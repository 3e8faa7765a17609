// One case in one dialect, and how it went.
#pragma once

#include <algorithm>

#include "tools/conform/cases.hpp"
#include "tools/conform/process.hpp"

namespace lw::conform {

enum class Verdict { Passes, DiffersByDesign, NotExpressible, Fails };

constexpr std::array<Verdict, 4> verdicts{Verdict::Passes, Verdict::DiffersByDesign, Verdict::NotExpressible,
                                          Verdict::Fails};

struct VerdictNames {
  std::string_view text;
  std::string_view mark;
  std::string_view style;   // A CSS class.
  std::string_view colour;  // For a terminal.
};

constexpr VerdictNames names_of(Verdict verdict) {
  constexpr std::array<VerdictNames, 4> names{{{"passes", "✓", "pass", "32"},
                                               {"differs by design", "≠", "differs", "33"},
                                               {"not expressible", "∅", "absent", "2"},
                                               {"fails", "✗", "fail", "1;31"}}};
  return names.at(static_cast<std::size_t>(verdict));
}

struct Run {
  [[nodiscard]] Verdict verdict() const {
    if (!differences.empty()) return Verdict::Fails;
    if (program->stance == Stance::CannotExpress) return Verdict::NotExpressible;
    return program->stance == Stance::Differs ? Verdict::DiffersByDesign : Verdict::Passes;
  }
  [[nodiscard]] const std::string& suite() const { return source->place.file(); }

  const Case* source;
  const Program* program;
  std::vector<std::string> language_flags = {};  // Only lw itself gets them.
  Outcome outcome = {};
  std::vector<std::string> differences = {};
  double seconds = 0;
};

/// Runs in the order of their suites and cases.
using Runs = std::span<const Run>;

/// The stretches of runs that have the same key.
template <class Key>
std::vector<Runs> group(Runs runs, Key key) {
  std::vector<Runs> groups;
  for (auto first = runs.begin(); first != runs.end(); first = groups.back().end()) {
    groups.emplace_back(first,
                        std::find_if(first, runs.end(), [&](const Run& run) { return key(run) != key(*first); }));
  }
  return groups;
}

inline std::vector<Runs> by_suite(Runs runs) {
  return group(runs, [](const Run& run) { return run.source->place.span().source; });
}

inline std::vector<Runs> by_case(Runs runs) {
  return group(runs, [](const Run& run) { return run.source; });
}

/// A null dialect stands for any.
inline std::size_t count(Runs runs, Verdict verdict, const DialectInfo* dialect = nullptr) {
  return static_cast<std::size_t>(std::count_if(runs.begin(), runs.end(), [&](const Run& run) {
    return run.verdict() == verdict && (dialect == nullptr || run.program->dialect == dialect);
  }));
}

/// Those that occur, in the order in which lw lists them.
inline std::vector<const DialectInfo*> dialects_in(Runs runs) {
  std::vector<const DialectInfo*> dialects;
  for (const Run& run : runs) dialects.push_back(run.program->dialect);
  std::sort(dialects.begin(), dialects.end());
  dialects.erase(std::unique(dialects.begin(), dialects.end()), dialects.end());
  return dialects;
}

/// Null if there is none.
inline const Run* run_in(Runs runs, const DialectInfo* dialect) {
  const auto found =
      std::find_if(runs.begin(), runs.end(), [&](const Run& run) { return run.program->dialect == dialect; });
  return found == runs.end() ? nullptr : &*found;
}

}  // namespace lw::conform

// oh binds a word as it compiles it, in environments that have changed or gone by the time it runs. So while a tool
// is watching, the story of each lookup is kept.
#pragma once

#include <map>
#include <tuple>

#include "runtime/inspect/insight.hpp"
#include "runtime/lookup/environment.hpp"

namespace lw::oh {

class PastLookups {
 public:
  struct Lookup {
    SourcePtr source;  // Keeps the key from being used again.
    std::vector<LookupStop> stops;
    bool found_word = false;  // Otherwise the token is an atom.
    bool found_binding = false;
  };

  void add(const Environment& start, const Symbol& name, Span token);
  /// Null if there was none. The name is the token's text, or the head of its path.
  [[nodiscard]] const Lookup* find(std::string_view name, Span token) const;

 private:
  std::map<std::tuple<const Source*, std::uint32_t, std::string>, Lookup> lookups_;
};

}  // namespace lw::oh

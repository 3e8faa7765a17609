#include "dialects/dialects.hpp"

#include "dialects/oh/oh.hpp"
#include "dialects/okami/okami.hpp"
#include "dialects/pjs/pjs.hpp"
#include "dialects/plorth/plorth.hpp"

namespace lw {

std::span<const DialectInfo> built_in_dialects() {
  static constexpr DialectInfo dialects[] = {
      {"plorth", ".plorth", "Typed, immutable values with JSON syntax, and quotes.", "prototypes, late-bound scopes",
       plorth::make_dialect},
      {"okami", ".ok", "A Forth of 4-byte cells, whose brackets say what is compiled.", "cell memory, threads",
       okami::make_okami, TextForm::Bytes, true},
      {"propulsion", ".prop", "PropulsionScript: okami's successor, with 8-byte cells.", "cell memory, threads",
       okami::make_propulsion, TextForm::Bytes, true},
      {"oh", ".oh", "JavaScript's values, with syntax made of immediate words.",
       "environments, locals, timers, promises", oh::make_dialect, TextForm::Unicode, false, true,
       PageRules{.code_elements = "oh", .file_attribute = "src", .has_default_actions = true}},
      {"pjs", ".pjs", "JavaScript's values, and words that depend on what is selected.",
       "selections, late-bound scopes, tasks, timers", pjs::make_dialect, TextForm::Unicode, false, true,
       PageRules{.code_elements = R"(script[type="text/f"])", .code_attributes = "f f&"}},
  };
  return dialects;
}

}  // namespace lw

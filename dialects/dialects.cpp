#include "dialects/dialects.hpp"

#include "dialects/oh/oh.hpp"
#include "dialects/okami/okami.hpp"
#include "dialects/pjs/pjs.hpp"
#include "dialects/plorth/plorth.hpp"
#include "stdlib/common/library.hpp"

namespace lw {

std::span<const DialectInfo> built_in_dialects() {
  static constexpr DialectInfo dialects[] = {
      {.name = "plorth",
       .extension = ".plorth",
       .summary = "Typed, immutable values with JSON syntax, and quotes.",
       .mechanisms = "prototypes, late-bound scopes",
       .make = plorth::make_dialect,
       .library = common::modules,
       .import_form = R"("MODULE" import)"},
      {.name = "okami",
       .extension = ".ok",
       .summary = "A Forth of 4-byte cells, whose brackets say what is compiled.",
       .mechanisms = "cell memory, threads",
       .make = okami::make_okami,
       .text_form = TextForm::Bytes,
       .takes_many_files = true,
       .library = common::modules,
       .import_form = "use: MODULE"},
      {.name = "propulsion",
       .extension = ".prop",
       .summary = "PropulsionScript: okami's successor, with 8-byte cells.",
       .mechanisms = "cell memory, threads",
       .make = okami::make_propulsion,
       .text_form = TextForm::Bytes,
       .takes_many_files = true,
       .library = common::modules,
       .import_form = "use: MODULE"},
      {.name = "oh",
       .extension = ".oh",
       .summary = "JavaScript's values, with syntax made of immediate words.",
       .mechanisms = "environments, locals, timers, promises",
       .make = oh::make_dialect,
       .runs_in_pages = true,
       .page_rules = {.code_elements = "oh", .file_attribute = "src", .has_default_actions = true},
       .library = common::modules,
       .import_form = "load MODULE import-all"},
      {.name = "pjs",
       .extension = ".pjs",
       .summary = "JavaScript's values, and words that depend on what is selected.",
       .mechanisms = "selections, late-bound scopes, tasks, timers",
       .make = pjs::make_dialect,
       .runs_in_pages = true,
       .page_rules = {.code_elements = R"(script[type="text/f"])", .code_attributes = "f f&"},
       .library = common::modules,
       .import_form = "{MODULE} vocab"},
  };
  return dialects;
}

}  // namespace lw

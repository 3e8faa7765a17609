// The dialects and their words, for the playground's menus and its help.
#include <emscripten/bind.h>

#include "dialects/dialects.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"
#include "tools/web/host/web_host.hpp"
#include "tools/web/workbench/edited_file.hpp"

namespace lw::web {
namespace {

val words_of(const Dialect& dialect) {
  val words = val::array();
  for (const WordGroup& group : dialect.semantics().documented_words()) {
    if (group.is_for_debugging) continue;
    for (const WordDoc& word : group.words) {
      val entry = val::object();
      entry.set("name", js_text(word.name));
      entry.set("group", js_text(group.title));
      entry.set("effect", js_text(word.effect));
      entry.set("doc", js_text(word.doc));
      entry.set("example", js_text(word.example.code));
      entry.set("prints", js_text(word.example.output));
      words.call<void>("push", entry);
    }
  }
  return words;
}

/// Each as a `Dialect` of playground/protocol.ts.
val describe_dialects(const val& world) {
  WebHost host(world);
  Runtime runtime(host, built_in_dialects());
  return js_list(built_in_dialects(), [&](const DialectInfo& dialect) {
    val entry = val::object();
    entry.set("name", js_text(dialect.name));
    entry.set("extension", js_text(dialect.extension));
    entry.set("summary", js_text(dialect.summary));
    entry.set("countsBytes", dialect.text_form == TextForm::Bytes);
    entry.set("codeElements", js_text(dialect.page_rules.code_elements));
    entry.set("codeAttributes", js_text(dialect.page_rules.code_attributes));
    entry.set("words", words_of(runtime.dialect(dialect.name)));
    return entry;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(reference) { emscripten::function("describeDialects", &describe_dialects); }

}  // namespace lw::web

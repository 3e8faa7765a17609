// What the editor shows of a program that has not been run: its tokens, its first error and its IR.
#include <emscripten/bind.h>

#include "core/ir/listing.hpp"
#include "core/optimiser/optimiser.hpp"
#include "core/text/split.hpp"
#include "dialects/dialects.hpp"
#include "runtime/code/current_meanings.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/interpreter.hpp"
#include "tools/web/host/options.hpp"
#include "tools/web/host/web_host.hpp"
#include "tools/web/workbench/edited_file.hpp"
#include "tools/workbench/reachable_code.hpp"
#include "tools/workbench/token_kinds.hpp"

namespace lw::web {
namespace {

/// Reads the code of one dialect in a file. Reading may run code, so each pass has a muted runtime of its own.
class Analysis {
 public:
  Analysis(const val& world, const val& request)
      : world_(world),
        muted_(world_),
        dialect_(*find_dialect(built_in_dialects(), text_of(request["dialect"]))),
        options_(options_from(request["settings"])),
        shows_optimised_(request["showsOptimised"].isTrue()),
        file_(request["file"], dialect_.text_form) {
    if (is_nullish(request["parts"])) {
      sources_.push_back(file_.source);
    } else {
      for (const val& pieces : items_of(request["parts"])) sources_.push_back(file_.embedded(pieces));
    }
  }

  val tokens() {
    val all = val::array();
    Runtime runtime(muted_, built_in_dialects(), options_);
    const Interpreter reader(runtime, dialect_.name, file_.source->name());
    for (const SourcePtr& source : sources_) {
      for (const SourceToken& token : reader.dialect().insight().tokens(source, reader.scope())) {
        val shown = file_.located(token.span);
        shown.set("kind", js_text(workbench::name_of(token.kind)));
        shown.set("state", js_text(token.state));
        all.call<void>("push", shown);
      }
    }
    return all;
  }

  val listings() {
    val all = val::array();
    Runtime runtime(muted_, built_in_dialects(), options_);
    const Interpreter reader(runtime, dialect_.name, file_.source->name());
    Roots<Procedure> procedures(runtime);
    for (const SourcePtr& source : sources_) procedures.append(reader.inspect(source));
    workbench::for_each_reachable(procedures.objects(), [&](const Procedure& procedure, Draft& draft) {
      all.call<void>("push", list(procedure, draft));
    });
    return all;
  }

  /// Sets `name` to what the pass gives, or else `problem` to why it gives nothing.
  void record(val& result, const char* name, val (Analysis::*pass)()) {
    result.set(name, val::array());
    try {
      result.set(name, (this->*pass)());
    } catch (const Error& error) {
      result.set("problem", file_.problem(error));
      result.set("isCutShort", !error.can_be_caught());
    } catch (const Exit&) {
      return;
    }
  }

 private:
  val list(const Procedure& procedure, Draft& draft) const {
    if (CurrentMeanings meanings; shows_optimised_) optimise(draft, meanings);
    const std::string text = listing(draft, WithSource::No);
    const std::vector<std::string_view> lines = split(text, '\n');  // One for each node.
    std::size_t index = 0;
    val shown = val::object();
    shown.set("title", js_shown(procedure.describe()));
    shown.set("rows", js_list(draft.nodes, [&](const Node& node) {
                val row = file_.located(node.span);
                row.set("text", js_shown(lines.at(index++)));
                row.set("doc", js_text(info(node.op).doc));
                return row;
              }));
    return shown;
  }

  WebHost world_;
  MutedHost muted_;
  const DialectInfo& dialect_;
  Options options_;
  bool shows_optimised_;
  EditedFile file_;
  std::vector<SourcePtr> sources_;
};

/// From an `AnalysisRequest` of playground/protocol.ts to an `Analysis`.
val analyse(const val& world, const val& request) {
  Analysis analysis(world, request);
  val result = val::object();
  analysis.record(result, "tokens", &Analysis::tokens);
  analysis.record(result, "listings", &Analysis::listings);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis) { emscripten::function("analyse", &analyse); }

}  // namespace lw::web

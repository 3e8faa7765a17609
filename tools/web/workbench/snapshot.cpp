#include "tools/web/workbench/snapshot.hpp"

#include "runtime/inspect/insight.hpp"
#include "runtime/task/backtrace.hpp"

namespace lw::web {
namespace {

constexpr std::size_t most_values = 200;
constexpr std::size_t most_calls = 50;

val js_section(const StateSection& section) {
  val shown = val::object();
  shown.set("title", js_shown(section.title));
  shown.set("lines", js_list(section.lines, js_shown));
  return shown;
}

val js_stop(const LookupStop& stop) {
  constexpr std::array results{"absent", "wins", "hidden"};
  val shown = val::object();
  shown.set("place", js_shown(stop.place));
  shown.set("result", js_text(results.at(static_cast<std::size_t>(stop.result))));
  shown.set("found", js_shown(stop.found));
  return shown;
}

val js_lookup(std::string_view name, const LookupStory& story) {
  val shown = val::object();
  shown.set("word", js_shown(name));
  shown.set("rule", js_shown(story.rule));
  shown.set("stops", js_list(story.stops, js_stop));
  return shown;
}

val js_calls(std::vector<BacktraceLine> calls, const EditedFile& file) {
  calls.resize(std::min(calls.size(), most_calls));
  return js_list(calls, [&](const BacktraceLine& call) {
    val shown = file.located(call.place.span());
    shown.set("word", js_shown(call.word));
    shown.set("place", js_shown(call.place ? call.place.describe() : ""));
    shown.set("repeats", call.repeats);
    return shown;
  });
}

}  // namespace

val snapshot_of(Task& task, const workbench::WordRun& word, const EditedFile& file, std::string_view asked) {
  Dialect& dialect = *word.dialect;
  const std::string_view name = asked.empty() ? word.text() : asked;
  val shown = file.located(word.place.span());
  shown.set("number", static_cast<double>(word.number));
  shown.set("word", js_shown(word.text()));
  shown.set("depth", word.depth);
  shown.set("isCompileTime", word.is_compile_time);
  shown.set("stack", js_list(workbench::shown_stack(task, dialect, most_values), js_shown));
  shown.set("stackDepth", task.depth());
  shown.set("calls", js_calls(backtrace(task), file));
  shown.set("state", js_list(dialect.insight().describe_state(task), js_section));
  shown.set("lookup", js_lookup(name, dialect.insight().explain_lookup(task, name)));
  return shown;
}

}  // namespace lw::web

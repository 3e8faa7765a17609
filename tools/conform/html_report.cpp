#include <fmt/core.h>

#include "core/text/split.hpp"
#include "tools/conform/body.hpp"
#include "tools/conform/reports.hpp"

namespace lw::conform {
namespace {

constexpr std::size_t longest_output_shown = 4000;

// A case opens as the target of a link, so the page needs no script and its policy can forbid all.
constexpr std::string_view page_start = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>lw conformance</title>
<style>
:root { color-scheme: light dark; --line: #8884; --pass: #2a9d5c; --differs: #c58a00; --absent: #888; --fail: #e5484d; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 84rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; width: 100%; margin-bottom: 1.5rem; table-layout: fixed; }
th, td { border-bottom: 1px solid var(--line); padding: 0; text-align: center; }
th { padding: .35rem .5rem; }
th:first-child { text-align: left; width: 40%; overflow-wrap: anywhere; }
tbody th { font-weight: normal; }
a { color: inherit; }
td a { display: block; padding: .35rem; text-decoration: none; }
td a:hover, td a:focus { background: var(--line); }
.pass { color: var(--pass); } .differs { color: var(--differs); } .absent { color: var(--absent); }
.fail { color: var(--fail); font-weight: bold; }
span + span { margin-left: .6em; }
.case { display: none; } .case:target { display: table-row; scroll-margin-top: 5rem; }
.case td { text-align: left; padding: .5rem 0 1rem; }
.case p { margin: .3rem 0; } .case td a { display: inline; text-decoration: underline; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: .6rem; }
.sides section { border: 1px solid var(--line); border-radius: .4rem; padding: .5rem .7rem; }
h3 { margin: 0; font-size: 1em; } h4 { margin: .5rem 0 0; font-size: .8em; opacity: .7; }
pre { margin: .2rem 0; padding: .4rem; background: #8881; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px; }
</style>
<h1>Conformance</h1>
)";

std::string labelled(std::string_view label, std::string_view text) {
  if (text.empty()) return "";
  return fmt::format("<h4>{}</h4><pre>\n{}</pre>", escape_markup(label),
                     escape_markup(trim_right(text.substr(0, longest_output_shown))));
}

std::string counts(Runs runs, const DialectInfo* dialect) {
  std::string text;
  for (const Verdict verdict : verdicts) {
    const VerdictNames names = names_of(verdict);
    if (const std::size_t many = count(runs, verdict, dialect)) {
      text += fmt::format(R"(<span class="{}">{} {}{}</span>)", names.style, many, names.mark,
                          dialect == nullptr ? fmt::format(" {}", names.text) : "");
    }
  }
  return text;
}

std::string side(const Run& run) {
  const VerdictNames names = names_of(run.verdict());
  std::string differences;
  for (const std::string& line : run.differences) differences += line + "\n";
  return fmt::format(R"(<section><h3>{} <small class="{}">{} {}</small></h3><p>{}</p>{}{}{}{}{}</section>)",
                     run.program->dialect->name, names.style, names.mark, names.text,
                     escape_markup(run.program->reason), labelled("Program", run.program->text),
                     labelled("Output", run.outcome.output),
                     labelled("Body", trim(read_body(run.outcome.html.value_or("")).markup)),
                     labelled("Errors", run.outcome.errors), labelled("Difference", differences));
}

class Page {
 public:
  explicit Page(Runs runs) : dialects_(dialects_in(runs)) {
    text_ += fmt::format("<p>{}</p>\n", counts(runs, nullptr));
    const std::vector<Runs> suites = by_suite(runs);
    open_table("Suite");
    for (std::size_t number = 0; number < suites.size(); ++number) add_suite_row(suites[number], number);
    text_ += "</tbody></table>\n";
    for (std::size_t number = 0; number < suites.size(); ++number) {
      text_ += fmt::format("<h2 id=\"suite-{}\">{}</h2>\n", number, escape_markup(suites[number].front().suite()));
      open_table("Case");
      for (const Runs each : by_case(suites[number])) add_case(each);
      text_ += "</tbody></table>\n";
    }
  }

  std::string text() && { return std::move(text_) + "</html>\n"; }

 private:
  void open_table(std::string_view first_heading) {
    text_ += fmt::format("<table><thead><tr><th>{}</th>", first_heading);
    for (const DialectInfo* dialect : dialects_) text_ += fmt::format("<th>{}</th>", dialect->name);
    text_ += "</tr></thead><tbody>\n";
  }

  void add_suite_row(Runs suite, std::size_t number) {
    text_ += fmt::format("<tr><th>{}</th>", escape_markup(suite.front().suite()));
    for (const DialectInfo* dialect : dialects_) {
      text_ += run_in(suite, dialect) == nullptr
                   ? "<td></td>"
                   : fmt::format("<td><a href=\"#suite-{}\">{}</a></td>", number, counts(suite, dialect));
    }
    text_ += "</tr>\n";
  }

  void add_case(Runs runs) {
    const Case& source = *runs.front().source;
    const std::size_t id = ++cases_;
    std::string sides;
    text_ += fmt::format("<tr><th>{}</th>", escape_markup(source.name));
    for (const DialectInfo* dialect : dialects_) {
      const Run* run = run_in(runs, dialect);
      if (run == nullptr) {
        text_ += "<td></td>";
        continue;
      }
      const VerdictNames names = names_of(run->verdict());
      text_ += fmt::format(R"(<td><a href="#case-{}" class="{}" title="{}" aria-label="{}">{}</a></td>)", id,
                           names.style, names.text, names.text, names.mark);
      sides += side(*run);
    }
    std::string files = labelled("Input", source.input) + labelled("Events", source.events);
    for (const auto& [path, content] : source.files) files += labelled(path, content);
    text_ += fmt::format(
        "</tr>\n<tr class=\"case\" id=\"case-{}\"><td colspan=\"{}\"><p>Line {} <a href=\"#closed\">Close</a></p><div "
        "class=\"sides\">{}</div>{}</td></tr>\n",
        id, dialects_.size() + 1, source.place.position().line, sides, files);
  }

  std::vector<const DialectInfo*> dialects_;
  std::string text_{page_start};
  std::size_t cases_ = 0;
};

}  // namespace

std::string html_report(Runs runs) { return Page(runs).text(); }

}  // namespace lw::conform

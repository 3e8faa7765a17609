#include "tools/conform/record.hpp"

#include <fmt/core.h>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "tools/conform/body.hpp"

namespace lw::conform {
namespace {

/// The format has no escapes, so a line that looks like a heading cannot be held.
bool can_be_held(std::string_view text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  const auto is_heading = [](std::string_view line) { return line.starts_with("== ") || line.starts_with("=== "); };
  return utf8::is_valid(text) && std::none_of(lines.begin(), lines.end(), is_heading);
}

std::string sections_for(const Outcome& outcome, const std::string& suffix) {
  const std::string_view headline = split(outcome.errors, '\n').front();
  if (outcome.ending != Outcome::Ending::Exited || !can_be_held(outcome.output) || !can_be_held(headline)) return "";
  const std::string_view output = trim_right(outcome.output, " \n");
  std::string text = fmt::format("\n== stdout{}{}{}", suffix, output.empty() ? "" : "\n", output);
  if (const Body body = read_body(outcome.html.value_or("")); !body.outline.empty()) {
    if (!can_be_held(trim(body.markup))) return "";
    text += fmt::format("\n== body{}\n{}", suffix, trim(body.markup));
  }
  if (outcome.status == 1 && !headline.empty()) {
    // Without its place, which differs from one dialect's program to the next.
    const std::size_t place_end = headline.find(": ");
    return text + fmt::format("\n== error{}\n{}", suffix,
                              headline.substr(place_end == std::string_view::npos ? 0 : place_end + 2));
  }
  return outcome.status == 0 ? text : text + fmt::format("\n== exit{}\n{}", suffix, outcome.status);
}

std::string missing_sections(Runs runs) {
  std::string text;
  bool has_result = runs.front().source->result.is_stated;
  for (const Run& run : runs) {
    const Program& program = *run.program;
    if (program.stance == Stance::Agrees && !std::exchange(has_result, true)) text += sections_for(run.outcome, "");
    if (program.stance == Stance::Differs && !program.own_result.is_stated)
      text += sections_for(run.outcome, fmt::format(" {}", program.dialect->name));
  }
  return text;
}

}  // namespace

std::optional<std::string> with_results(Runs suite) {
  const std::string_view old_text = suite.front().source->place.span().source->text();
  std::string text;
  std::size_t copied = 0;
  for (const Runs each : by_case(suite)) {
    const std::size_t end = each.front().source->end;
    text += old_text.substr(copied, end - copied);
    text += missing_sections(each);
    copied = end;
  }
  text += old_text.substr(copied);
  return text == old_text ? std::nullopt : std::optional(text);
}

}  // namespace lw::conform

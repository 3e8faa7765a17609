#include "tools/workbench/trace_formats.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/text/split.hpp"
#include "tools/workbench/columns.hpp"

namespace lw::workbench {
namespace {

using Json = nlohmann::ordered_json;
using Kind = TraceEvent::Kind;
using Ending = WordRun::Ending;

constexpr int json_version = 1;
constexpr std::size_t max_indent = 20;
constexpr std::size_t max_word_width = 22;
constexpr std::size_t word_column_width = 24;
constexpr std::size_t statement_column_width = 40;
constexpr std::size_t mark_column = 38;

std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string indent(std::size_t depth) {
  std::string bars;
  for (std::size_t level = 0; level < std::min(depth, max_indent); ++level) bars += "│ ";
  return depth > max_indent ? fmt::format("{}({}) ", bars, depth) : bars;
}

std::string statement_outcome(const TraceEvent& event) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : event.effects.read) parts.push_back(fmt::format("{} = {}", name, value));
  for (const auto& [name, value] : event.effects.written) parts.push_back(fmt::format("{} := {}", name, value));
  if (event.effects.result) parts.push_back("returns " + *event.effects.result);
  if (event.word.ending == Ending::Failed) parts.emplace_back("fails");
  if (event.word.ends_in_tail_call) parts.emplace_back("tail call");
  if (event.word.ending == Ending::Waits) parts.emplace_back("waits");
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string outcome(const TraceEvent& event) {
  if (event.word.is_statement) return statement_outcome(event);
  if (event.kind == Kind::Enter) return "";
  if (event.word.ending == Ending::Failed) return "fails";
  std::string text = fmt::format("<{}>{}", event.stack_depth, event.stack.size() < event.stack_depth ? " ..." : "");
  for (const std::string& value : event.stack) text += " " + value;
  return event.word.ending == Ending::Waits ? text + "  (waits)" : text;
}

std::string output_lines(const TraceEvent& event) {
  std::string lines;
  for (std::string_view rest = event.text; !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    lines += fmt::format("{:<8}{}\n", event.stream == Stream::Output ? "output" : "errors", dump(std::string(line)));
    rest.remove_prefix(line.size());
  }
  return lines;
}

void add_place(Json& json, const Place& place) {
  const Position position = place.position();
  json["file"] = place.file();
  json["line"] = position.line;
  json["column"] = position.column;
}

void add_effects(Json& json, const TraceEvent& event) {
  json["read"] = Json::object();
  json["written"] = Json::object();
  for (const auto& [name, value] : event.effects.read) json["read"][name] = value;
  for (const auto& [name, value] : event.effects.written) json["written"][name] = value;
  if (event.effects.result) json["result"] = *event.effects.result;
  if (event.word.ends_in_tail_call) json["tail_call"] = true;
}

}  // namespace

std::string word_and_stack(const TraceEvent& event, std::size_t width) {
  const std::string word = indent(event.word.depth) + (event.kind == Kind::Leave ? "└ " : "") +
                           one_line(event.word.text(), std::max(max_word_width, width - 2));
  return std::string(trim_right(padded(word, width) + " " + outcome(event)));
}

std::string TraceText::lines_for(const TraceEvent& event) {
  if (event.kind == Kind::Output) return output_lines(event);
  const WordRun& word = event.word;
  std::string heading;
  std::string place;
  if (event.kind != Kind::Leave) {
    const std::string& file = word.place.file();
    if (std::exchange(file_, file) != file)
      heading = fmt::format("in {}\n", file.empty() ? "text made by the program" : file.substr(file.rfind('/') + 1));
    place = fmt::format("{}:{}", word.place.position().line, word.place.position().column);
  }
  std::string line = word_and_stack(event, word.is_statement ? statement_column_width : word_column_width);
  if (word.is_compile_time) line = padded(line, mark_column) + "  (compile time)";
  return fmt::format("{}{:<7} {}\n", heading, place, line);
}

std::string json_header() { return dump({{"event", "start"}, {"version", json_version}}) + "\n"; }

std::string json_line(const TraceEvent& event) {
  constexpr std::array kinds{"word", "enter", "leave", "output"};
  constexpr std::array endings{"done", "failed", "waits"};
  Json json{{"event", kinds.at(static_cast<std::size_t>(event.kind))}};
  if (event.kind == Kind::Output) {
    json["stream"] = event.stream == Stream::Output ? "output" : "errors";
    json["text"] = event.text;
    return dump(json) + "\n";
  }
  const WordRun& word = event.word;
  json["number"] = word.number;
  json["word"] = std::string(word.text());
  json["dialect"] = std::string(word.dialect->info.name);
  add_place(json, word.place);
  json["depth"] = word.depth;
  json["compile_time"] = word.is_compile_time;
  if (event.kind != Kind::Enter) json["ending"] = endings.at(static_cast<std::size_t>(word.ending));
  if (event.kind != Kind::Enter && word.ending != Ending::Failed) {
    json["stack"] = event.stack;
    json["stack_depth"] = event.stack_depth;
  }
  if (word.is_statement) add_effects(json, event);
  return dump(json) + "\n";
}

std::string json_line(const Error& error) {
  Json json{{"event", "error"}, {"message", error.message}};
  if (error.place) add_place(json, error.place);
  return dump(json) + "\n";
}

}  // namespace lw::workbench

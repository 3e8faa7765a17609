// The commands that describe lw itself: `words`, `help`, `dialects` and `instructions`.
#include "core/text/spelling.hpp"
#include "core/text/width.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/lookup/modules.hpp"
#include "stdlib/common/library.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"

namespace lw {
namespace {

/// The one that was asked for, or else the command's own. Null for all.
const DialectInfo* chosen_dialect(const Request& request) {
  return request.dialect.empty() ? request.default_dialect : find_dialect(request.dialects, request.dialect);
}

template <class Visit>
void for_each_group(const Request& request, Host& host, Visit visit) {
  Runtime runtime(host, request.dialects);
  const DialectInfo* only = chosen_dialect(request);
  for (const DialectInfo& dialect : request.dialects) {
    if (only != nullptr && &dialect != only) continue;
    for (const WordGroup& group : runtime.dialect(dialect.name).semantics().documented_words()) visit(dialect, group);
  }
}

std::string table(const WordGroup& group) {
  std::size_t name_width = 0;
  std::size_t effect_width = 0;
  for (const WordDoc& word : group.words) {
    name_width = std::max(name_width, display_width(word.name));
    effect_width = std::max(effect_width, display_width(word.effect));
  }
  std::string text;
  for (const WordDoc& word : group.words) {
    text += fmt::format("  {:<{}}  {:<{}}  {}\n", word.name, name_width, word.effect, effect_width, word.doc);
  }
  return text;
}

/// As code inside a cell of a Markdown table.
std::string code_cell(std::string_view text) {
  std::string cell;
  for (const char character : text)
    cell += character == '|' ? "\\|" : std::string(1, character == '\n' ? ' ' : character);
  if (cell.empty()) return cell;
  return cell.find('`') == std::string::npos ? fmt::format("`{}`", cell) : fmt::format("`` {} ``", cell);
}

std::string markdown_table(const WordGroup& group) {
  std::string text = "\n| Word | Effect | Meaning | Example | Prints |\n| --- | --- | --- | --- | --- |\n";
  for (const WordDoc& word : group.words) {
    text += fmt::format("| {} | {} | {} | {} | {} |\n", code_cell(word.name), code_cell(word.effect), word.doc,
                        code_cell(word.example.code), code_cell(word.example.output));
  }
  return text;
}

std::string indent_lines(std::string_view text, std::string_view indent) {
  std::string result;
  for (const char character : text)
    result += character == '\n' ? "\n" + std::string(indent) : std::string(1, character);
  return result;
}

std::string entry(const WordDoc& word, std::string_view where) {
  constexpr std::string_view indent = "           ";
  std::string text = fmt::format("{} {}  [{}]\n  {}\n", word.name, word.effect, where, word.doc);
  if (!word.example.code.empty()) text += fmt::format("  Example: {}\n", indent_lines(word.example.code, indent));
  if (!word.example.output.empty()) text += fmt::format("  Prints:  {}\n", indent_lines(word.example.output, indent));
  return text;
}

std::string library_entry(const Request& request, std::string_view module, WordDoc word) {
  const DialectInfo* only = chosen_dialect(request);
  const bool needs_label = only == nullptr || only->name != "plorth";
  const std::string example = common::example_program(module, word) + (needs_label ? "  # in Plorth" : "");
  word.example.code = example;
  std::string text = entry(word, module);
  for (const DialectInfo& dialect : request.dialects) {
    if (only == &dialect) text += fmt::format("  Import:  {}\n", import_text(dialect, module));
    if (only == nullptr) text += fmt::format("  Import in {}: {}\n", dialect.name, import_text(dialect, module));
  }
  return text;
}

/// The library's modules that the request names. `lw` names them all.
std::vector<const Vocabulary*> named_modules(const Request& request) {
  std::vector<const Vocabulary*> found;
  for (const std::string& name : request.operands) {
    const std::size_t count = found.size();
    for (const Vocabulary& module : common::modules()) {
      if (module.title() == name || name == "lw") found.push_back(&module);
    }
    if (found.size() > count) continue;
    std::string names;
    for (const Vocabulary& module : common::modules()) names += fmt::format("{}, ", module.title());
    throw UsageError{
        fmt::format("There is no module {}. Name {}or lw for them all. A dialect follows -d.", name, names)};
  }
  return found;
}

/// What a front end may choose for an instruction.
std::string choices_of(const OpInfo& op) {
  std::string text = std::array{"", "a rule for numbers", "a rule for truth"}.at(static_cast<std::size_t>(op.rule));
  const bool has_fallback = op.takes_fallback_word() || op.operand == OperandKind::Property;
  if (has_fallback) text += text.empty() ? "a fallback word" : ", a fallback word";
  return text;
}

}  // namespace

int list_words(const Request& request, Host& host) {
  std::string_view separator;
  const auto write = [&](std::string_view owner, const WordGroup& group) {
    host.write(Stream::Output,
               fmt::format("{}{}{}: {}\n{}", std::exchange(separator, "\n"), request.as_markdown ? "## " : "", owner,
                           group.title, request.as_markdown ? markdown_table(group) : table(group)));
  };
  for (const Vocabulary* module : named_modules(request)) write("library", module->docs());
  if (!request.operands.empty()) return 0;
  for_each_group(request, host,
                 [&](const DialectInfo& dialect, const WordGroup& group) { write(dialect.name, group); });
  if (request.as_markdown) return 0;  // In the manual, the library has a page of its own.
  for (const Vocabulary& module : common::modules()) write("library", module.docs());
  return 0;
}

int explain_word(const Request& request, Host& host) {
  if (request.operands.empty()) throw UsageError{"Name the word to explain, as in: lw help -d plorth dup"};
  const std::string& wanted = request.operands.back();
  std::string text;
  std::vector<std::string> known;
  for_each_group(request, host, [&](const DialectInfo& dialect, const WordGroup& group) {
    for (const WordDoc& word : group.words) {
      known.emplace_back(word.name);
      if (word.name == wanted)
        text += (text.empty() ? "" : "\n") + entry(word, fmt::format("{}: {}", dialect.name, group.title));
    }
  });
  for (const Vocabulary& module : common::modules()) {
    if (module.title() == wanted) text += fmt::format("library: {}\n{}", wanted, table(module.docs()));
    for (const Word& word : module.words()) {
      known.emplace_back(word.doc.name);
      if (word.doc.name == wanted)
        text += (text.empty() ? "" : "\n") + library_entry(request, module.title(), word.doc);
    }
  }
  if (text.empty()) {
    throw Error{ErrorKind::Reference, fmt::format("There is no help for `{}'.", wanted)}.with_hint(
        spelling_hint(wanted, known));
  }
  host.write(Stream::Output, text);
  return 0;
}

int list_dialects(const Request& request, Host& host) {
  for (const DialectInfo& dialect : request.dialects) {
    host.write(Stream::Output, fmt::format("{:<11} {:<8} {}\n{:<20} Uses {}.\n", dialect.name, dialect.extension,
                                           dialect.summary, "", dialect.mechanisms));
  }
  return 0;
}

int list_instructions(Host& host) {
  host.write(Stream::Output,
             "| Instruction | Effect | Meaning | Family | Carries |\n| --- | --- | --- | --- | --- |\n");
  for (const OpInfo& op : op_infos) {
    host.write(Stream::Output, fmt::format("| `{}` | `{}` | {} | {} | {} |\n", op.name, op.effect, op.doc,
                                           op.family_name, choices_of(op)));
  }
  return 0;
}

}  // namespace lw

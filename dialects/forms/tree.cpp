#include "dialects/forms/tree.hpp"

#include <fmt/core.h>

#include <optional>

namespace lw::forms {
namespace {

std::string text_in_quotes(std::string_view text, char quote) {
  std::string quoted(1, quote);
  for (const char byte : text) {
    if (byte == quote || byte == '\\' || byte == '\n') quoted += '\\';
    quoted += byte == '\n' ? 'n' : byte;
  }
  return quoted + quote;
}

/// Whether a template may write it bare.
bool is_plain_numeral(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text.find_first_not_of("0123456789.") == std::string_view::npos && text.front() != '.' &&
         text.back() != '.' && text.find('.') == text.rfind('.');
}

/// Nothing for a tree whose parts are written one by one.
std::optional<std::string> as_atom(const Tree& tree) {
  if (tree.kind == Tree::Kind::Text) return text_in_quotes(tree.text, '\'');
  if (tree.parts.empty()) {
    if (tree.kind == Tree::Kind::List) return "[]";
    const bool is_constant =
        tree.text == "true" || tree.text == "false" || tree.text == "null" || tree.text == "undefined";
    return is_constant ? std::string(tree.text) : fmt::format("({})", tree.text);
  }
  if (tree.parts.size() > 1 || tree[0].kind != Tree::Kind::Text) return std::nullopt;
  if (tree.is_form("string")) return text_in_quotes(tree[0].text, '"');
  if (tree.is_form("number") && is_plain_numeral(tree[0].text)) return std::string(tree[0].text);
  return std::nullopt;
}

class TreeWriter {
 public:
  explicit TreeWriter(const Heap& heap) : heap_(heap) {}

  void write(const Tree& tree, std::size_t depth) {
    heap_.check_room(text.size());  // A template may put one tree in many places.
    // Deeper lines would be mostly spaces.
    const std::size_t indentation = 2 * std::min(depth, line_width / 2);
    if (std::string line; write_flat(tree, line, line_width - std::min(indentation, line_width / 2)) || as_atom(tree)) {
      text += line;
      return;
    }
    text += opening(tree);
    nesting_.enter(tree.from);
    bool is_first_line = true;
    for (const Tree* part : tree.parts) {
      is_first_line = is_first_line && tree.kind == Tree::Kind::Form && is_heading(*part);
      text += is_first_line ? " " : "\n" + std::string(indentation + 2, ' ');
      write(*part, depth + 1);
    }
    nesting_.leave();
    text += closing(tree);
  }

  std::string text;

 private:
  static constexpr std::size_t line_width = 80;

  static std::string opening(const Tree& tree) {
    return tree.kind == Tree::Kind::List ? "[" : "(" + std::string(tree.text);
  }
  static char closing(const Tree& tree) { return tree.kind == Tree::Kind::List ? ']' : ')'; }

  /// A name or a list of parameters, which stays on the line of its form.
  static bool is_heading(const Tree& part) {
    const auto is_name = [](const Tree* each) { return each->kind == Tree::Kind::Text; };
    return part.kind != Tree::Kind::Form && std::all_of(part.parts.begin(), part.parts.end(), is_name);
  }

  /// Gives up once the line is longer than `room`.
  static bool write_flat(const Tree& tree, std::string& line, std::size_t room) {
    if (const std::optional<std::string> atom = as_atom(tree)) return (line += *atom).size() <= room;
    line += opening(tree);
    for (const Tree* part : tree.parts) {
      if (!line.ends_with('[')) line += ' ';
      if (line.size() > room || !write_flat(*part, line, room)) return false;
    }
    line += closing(tree);
    return line.size() <= room;
  }

  const Heap& heap_;
  Nesting nesting_;
};

}  // namespace

std::string_view Forest::keep(std::string_view content) {
  const std::span<char> kept = copy(std::span<const char>(content.data(), content.size()));
  return {kept.data(), kept.size()};
}

std::string_view Forest::fresh_name(std::string_view stem) { return keep(fmt::format("{} {}", stem, ++fresh_names_)); }

Error wrong_form(const Tree& tree, std::string message) {
  const Provenance& from = tree.from;
  if (from.written_at == nullptr) return {ErrorKind::Syntax, from.place, std::move(message)};
  Error error{ErrorKind::Syntax, *from.written_at, std::move(message)};
  if (from.place && from.place.source != from.written_at->source)
    return std::move(error).with_note(from.place, "it was made for this");
  return error;
}

std::string write_tree(const Tree& tree, const Heap& heap) {
  TreeWriter writer(heap);
  writer.write(tree, 0);
  return std::move(writer.text) + "\n";
}

}  // namespace lw::forms

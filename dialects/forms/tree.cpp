#include "dialects/forms/tree.hpp"

#include <fmt/core.h>

namespace lw::forms {
namespace {

class TreeWriter {
 public:
  TreeWriter(const std::function<const Tree&(const Tree&)>& replace, const Heap& heap)
      : replace_(replace), heap_(heap) {}

  void write(const Tree& written, std::size_t depth) {
    heap_.check_room(text.size());  // A template may put one tree in many places.
    const Tree& tree = replace_(written);
    // Deeper lines would be mostly spaces.
    const std::size_t indentation = 2 * std::min(depth, line_width / 2);
    if (std::string line;
        tree.parts.empty() || write_flat(tree, line, line_width - std::min(indentation, line_width / 2))) {
      text += tree.parts.empty() ? opening(tree) + closing(tree) : line;
      return;
    }
    text += opening(tree);
    nesting_.enter(written.from);
    bool is_first_line = true;
    for (const Tree* part : tree.parts) {
      is_first_line = is_first_line && tree.kind == Tree::Kind::Form && part->kind == Tree::Kind::Text;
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
    if (tree.kind != Tree::Kind::Text) return tree.kind == Tree::Kind::List ? "[" : "(" + std::string(tree.text);
    std::string quoted = "'";
    for (const char byte : tree.text) {
      if (byte == '\'' || byte == '\\' || byte == '\n') quoted += '\\';
      quoted += byte == '\n' ? 'n' : byte;
    }
    return quoted;
  }
  static char closing(const Tree& tree) { return std::string_view("'])")[static_cast<std::size_t>(tree.kind)]; }

  /// Gives up once the line is longer than `room`.
  bool write_flat(const Tree& tree, std::string& line, std::size_t room) const {
    line += opening(tree);
    for (const Tree* part : tree.parts) {
      if (!line.ends_with('[')) line += ' ';
      if (line.size() > room || !write_flat(replace_(*part), line, room)) return false;
    }
    line += closing(tree);
    return line.size() <= room;
  }

  const std::function<const Tree&(const Tree&)>& replace_;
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

std::string write_tree(const Tree& tree, const std::function<const Tree&(const Tree&)>& replace, const Heap& heap) {
  TreeWriter writer(replace, heap);
  writer.write(tree, 0);
  return std::move(writer.text) + "\n";
}

}  // namespace lw::forms

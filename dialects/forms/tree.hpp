// The trees that a language's reader gives to the compiler of core forms.
#pragma once

#include <string>
#include <string_view>

#include "core/error.hpp"
#include "dialects/forms/arena.hpp"
#include "dialects/forms/nesting.hpp"

namespace lw::forms {

/// Where a tree comes from.
struct Provenance {
  Span place = {};                   // What an error points at, such as the `+` of a sum.
  Span extent = {};                  // All its source, which is what the debugger shows of a statement.
  const Span* written_at = nullptr;  // The part of a definition that made it, if one did.
};

struct Tree {
  enum class Kind : std::uint8_t { Text, List, Form };
  using Parts = std::span<const Tree* const>;

  [[nodiscard]] const Tree& operator[](std::size_t index) const { return *parts[index]; }
  [[nodiscard]] bool is_form(std::string_view name) const { return kind == Kind::Form && text == name; }

  Kind kind;
  std::string_view text;  // Of a form, its name.
  Parts parts;
  Provenance from;
};

/// Owns trees. Their texts are views, which must outlive it or come from `keep`.
class Forest : public Arena {
 public:
  using Arena::Arena;

  const Tree* text(std::string_view content, const Provenance& from) {
    return make(Tree{Tree::Kind::Text, content, {}, from});
  }
  const Tree* list(Tree::Parts parts, const Provenance& from) {
    return make(Tree{Tree::Kind::List, {}, copy(parts), from});
  }
  const Tree* form(std::string_view name, Tree::Parts parts, const Provenance& from) {
    return make(Tree{Tree::Kind::Form, name, copy(parts), from});
  }

  std::string_view keep(std::string_view content);
  /// A name that differs from all others, since it holds a space and a count.
  std::string_view fresh_name(std::string_view stem);
  static bool is_fresh(std::string_view name) { return name.find(' ') != std::string_view::npos; }

 private:
  std::size_t fresh_names_ = 0;
};

/// For a mistake that is not the program's. It points into the definition if it can, and then notes the program's
/// place.
Error wrong_form(const Tree& tree, std::string message);

/// As a template would have it, on lines of at most about 80 columns.
std::string write_tree(const Tree& tree, const Heap& heap);

}  // namespace lw::forms

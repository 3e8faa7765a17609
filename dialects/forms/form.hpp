// The core forms, and what is known about each.
#pragma once

#include <limits>
#include <optional>

#include "dialects/forms/tree.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::forms {

enum class Form : std::uint8_t {
#define LW_FORMS(title)
#define LW_FORM(identifier, ...) identifier,
#include "dialects/forms/forms.def"
  LibraryWord,  // Any word of the common library, used as a form.
};

enum class Gives : std::uint8_t { Value, Nothing };

struct FormInfo {
  Form form;
  std::string_view name;
  std::string_view parts;
  Gives gives;
  std::string_view doc;
  Example example;
};

struct FormGroup {
  std::string_view title;
  std::vector<FormInfo> forms;
};

/// For the reference page.
std::vector<FormGroup> form_groups();

/// What a form's name stands for, and which parts it takes.
struct Signature {
  enum class Part : std::uint8_t { Expression, Text, List };
  static constexpr std::size_t unbounded = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] Part part(std::size_t index) const { return kinds[std::min(index, kinds.size() - 1)]; }

  Form form;
  Gives gives;
  std::string usage;  // As in "(if test then else?)".
  std::vector<Part> kinds = {};
  std::size_t fewest = 0;
  std::size_t most = 0;
  const Word* word = nullptr;  // For a LibraryWord.
};

/// A core form, or else a word of the common library. Null if it is neither.
const Signature* find_signature(std::string_view name);
/// The library's word, even where a core form has its name.
const Signature* find_library_signature(std::string_view name);
/// All names that `find_signature` knows.
std::vector<std::string> form_names();

/// What is wrong with giving the form this many parts, if anything is.
std::optional<std::string> fault_in_count(const Signature& signature, std::size_t count);
/// The same for one part. `form_name` is that of a part that is a form.
std::optional<std::string> fault_in_part(const Signature& signature, std::size_t index, Tree::Kind kind,
                                         std::string_view form_name);

/// Where a form wants a text, a constant string or number serves too.
inline bool serves_as_text(std::string_view form_name) { return form_name == "string" || form_name == "number"; }
bool is_text(const Tree& part);
inline std::string_view text_of(const Tree& part) { return part.kind == Tree::Kind::Text ? part.text : part[0].text; }

}  // namespace lw::forms

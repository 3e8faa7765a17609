#include "dialects/forms/form.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "core/text/split.hpp"
#include "stdlib/common/library.hpp"

namespace lw::forms {
namespace {

using Signatures = std::unordered_map<std::string_view, Signature>;

constexpr FormInfo form_infos[] = {
#define LW_FORMS(title) {Form::LibraryWord, title},
#define LW_FORM(identifier, name, parts, gives, doc, example, output) \
  {Form::identifier, name, parts, Gives::gives, doc, {example, output}},
#include "dialects/forms/forms.def"
};

constexpr bool is_title(const FormInfo& entry) { return entry.form == Form::LibraryWord; }

Signature signature_of(Form form, std::string_view name, std::string_view parts, Gives gives) {
  Signature signature{form, gives, fmt::format("({}{}{})", name, parts.empty() ? "" : " ", parts)};
  for (const std::string_view part : split(parts, ' ')) {
    if (part.empty()) continue;
    const bool is_capital = part.front() >= 'A' && part.front() <= 'Z';
    using Part = Signature::Part;
    signature.kinds.push_back(is_capital ? Part::Text : Part::Expression);
    if (part.front() == '[') signature.kinds.back() = Part::List;
    const bool repeats = part.ends_with("...");
    signature.fewest += repeats || part.ends_with('?') ? 0 : 1;
    signature.most = repeats ? Signature::unbounded : signature.most + 1;
  }
  return signature;
}

const Signatures& core_signatures() {
  static const Signatures all = [] {
    Signatures by_name;
    for (const FormInfo& each : form_infos) {
      if (!is_title(each)) by_name.emplace(each.name, signature_of(each.form, each.name, each.parts, each.gives));
    }
    return by_name;
  }();
  return all;
}

/// A word's parts are the inputs of its stack effect.
Signature signature_of(const Word& word) {
  const std::string_view effect = trim(word.doc.effect, "() ");
  const std::size_t dashes = effect.find("--");
  const Gives gives = dashes + 2 == effect.size() ? Gives::Nothing : Gives::Value;
  Signature signature = signature_of(Form::LibraryWord, word.doc.name, trim(effect.substr(0, dashes)), gives);
  signature.word = &word;
  return signature;
}

const Signatures& library_signatures() {
  static const Signatures all = [] {
    Signatures by_name;
    for (const Vocabulary& module : common::modules()) {
      for (const Word& word : module.words()) by_name.emplace(word.doc.name, signature_of(word));
    }
    return by_name;
  }();
  return all;
}

const Signature* find_in(const Signatures& signatures, std::string_view name) {
  const auto found = signatures.find(name);
  return found == signatures.end() ? nullptr : &found->second;
}

}  // namespace

std::vector<FormGroup> form_groups() {
  std::vector<FormGroup> groups;
  for (const FormInfo& each : form_infos)
    is_title(each) ? groups.push_back({each.name, {}}) : groups.back().forms.push_back(each);
  return groups;
}

const Signature* find_signature(std::string_view name) {
  const Signature* core = find_in(core_signatures(), name);
  return core != nullptr ? core : find_library_signature(name);
}

const Signature* find_library_signature(std::string_view name) { return find_in(library_signatures(), name); }

std::vector<std::string> form_names() {
  std::vector<std::string> names;
  for (const Signatures* signatures : {&core_signatures(), &library_signatures()}) {
    for (const auto& [name, signature] : *signatures) names.emplace_back(name);
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::optional<std::string> fault_in_count(const Signature& signature, std::size_t count) {
  if (count >= signature.fewest && count <= signature.most) return std::nullopt;
  return fmt::format("This has too {} parts for `{}'.", count < signature.fewest ? "few" : "many", signature.usage);
}

std::optional<std::string> fault_in_part(const Signature& signature, std::size_t index, Tree::Kind kind,
                                         std::string_view form_name) {
  const Signature::Part wanted = signature.part(index);
  if (wanted == Signature::Part::Expression ||
      kind == (wanted == Signature::Part::Text ? Tree::Kind::Text : Tree::Kind::List))
    return std::nullopt;
  const std::string found = kind == Tree::Kind::Form ? fmt::format("the form `{}'", form_name)
                                                     : std::string(kind == Tree::Kind::Text ? "a text" : "a list");
  return fmt::format("Part {} of `{}' must be {}, but it is {}.", index + 1, signature.usage,
                     wanted == Signature::Part::Text ? "a text" : "a list", found);
}

bool is_text(const Tree& part) {
  return part.kind == Tree::Kind::Text || (part.kind == Tree::Kind::Form && serves_as_text(part.text) &&
                                           part.parts.size() == 1 && part[0].kind == Tree::Kind::Text);
}

}  // namespace lw::forms

// What can be told of a template before any program uses it. The resolver checks the rest.
#include <fmt/core.h>

#include <set>

#include "core/text/spelling.hpp"
#include "dialects/defined/language.hpp"
#include "dialects/forms/form.hpp"

namespace lw::defined {
namespace {

class FormChecker {
 public:
  explicit FormChecker(const Language& language) : language_(language) {
    for (const auto& [name, macros] : language.macros) {
      for (const Macro& macro : macros) note_forms_in(macro.pattern);
    }
    for (const MacroCode& code : language.macro_code) {
      for (const Span name : code.names) taken_by_code_.insert(name.text());
    }
  }

  /// `repeats` counts the `...` that it is inside.
  void check(const Template& part, int repeats = 0) const {
    if (part.kind == Template::Kind::Form) {
      if (taken_by_code_.contains(part.text)) return;  // Its parts may be any data.
      if (!language_.macros.contains(part.text)) check_form(part, repeats);
    }
    for (const Template& each : part.parts) check(each, repeats + (each.repeats ? 1 : 0));
  }

 private:
  void note_forms_in(const Template& pattern) {
    if (pattern.kind == Template::Kind::Form) in_patterns_.insert(pattern.text);
    for (const Template& each : pattern.parts) note_forms_in(each);
  }

  [[gnu::noinline]] void check_form(const Template& form, int outer_repeats) const {
    const forms::Signature* signature = forms::find_signature(form.text);
    if (signature == nullptr) {
      if (in_patterns_.contains(form.text)) return;
      std::vector<std::string> known = forms::form_names();
      known.insert(known.end(), in_patterns_.begin(), in_patterns_.end());
      const std::string near = spelling_hint(form.text, known);
      throw Error{ErrorKind::Syntax, form.span, fmt::format("There is no form `{}'.", form.text)}.with_hint(
          near.empty()
              ? fmt::format(
                    "`lw forms' lists them; to call a function of the prelude, write (call (built-in '{}') ...)",
                    form.text)
              : near);
    }
    const auto repeats = [](const Template& part) { return part.repeats; };
    const auto repeating = static_cast<std::size_t>(std::count_if(form.parts.begin(), form.parts.end(), repeats));
    const std::size_t certain = form.parts.size() - repeating;
    if (const auto fault =
            forms::fault_in_count(*signature, repeating == 0 ? certain : std::max(certain, signature->fewest)))
      throw Error{ErrorKind::Syntax, form.span, *fault};
    for (std::size_t index = 0; index < form.parts.size() && !form.parts[index].repeats; ++index) {
      const Template& part = form.parts[index];
      // It would count as one `do`, and so give just its last item.
      if (part.depth > outer_repeats && index >= signature->fewest && signature->most == forms::Signature::unbounded &&
          !signature->usage.ends_with("body...)")) {
        throw Error{ErrorKind::Syntax, part.span,
                    fmt::format("`{}' is a list, where `{}' wants each item by itself.", part.span.text(), form.text)}
            .with_hint(fmt::format("write {}...", part.span.text()));
      }
      if (part.kind == Template::Kind::Capture) continue;
      if (const auto fault = forms::fault_in_part(*signature, index, kind_of(part), part.text))
        throw Error{ErrorKind::Syntax, part.span, *fault};
    }
  }

  static forms::Tree::Kind kind_of(const Template& part) {
    if (part.kind == Template::Kind::List) return forms::Tree::Kind::List;
    return part.kind != Template::Kind::Form || forms::serves_as_text(part.text) ? forms::Tree::Kind::Text
                                                                                 : forms::Tree::Kind::Form;
  }

  const Language& language_;
  std::set<std::string_view> in_patterns_{"rest"};  // A macro may take these apart before they count as forms.
  std::set<std::string_view> taken_by_code_;
};

}  // namespace

void check_forms(const Language& language) {
  const FormChecker checker(language);
  for (const Rewrite& rewrite : language.grammar.rewrites) checker.check(rewrite.result);
  for (const auto& [name, macros] : language.macros) {
    for (const Macro& macro : macros) checker.check(macro.rewrite.result);
  }
  for (const PreludePart& part : language.prelude) {
    if (part.forms) checker.check(*part.forms);
  }
}

}  // namespace lw::defined

// `lw forms`: the core forms, from their declarations.
#include <fmt/core.h>

#include "core/text/spelling.hpp"
#include "core/text/split.hpp"
#include "dialects/forms/form.hpp"
#include "tools/cli/commands.hpp"

namespace lw {
namespace {

std::string usage_of(const forms::FormInfo& form) { return forms::find_signature(form.name)->usage; }

std::string form_as_markdown(const forms::FormInfo& form) {
  std::string output;
  for (const std::string_view line : split(form.example.output, '\n'))
    output += fmt::format("{}`{}`", output.empty() ? "" : " ⏎ ", line);
  return fmt::format("| `{}` | {} | `{}` | {} |\n", usage_of(form), form.doc, form.example.code, output);
}

std::string all_forms(bool as_markdown) {
  std::string text = !as_markdown ? "" : R"(# The core forms

What the templates of a [`.lang` file](../languages.md) can build. This page is made by `lw forms --markdown`.

A part in capitals is a text, one in brackets is a list, and any other is an expression. `?` marks a part that may be left out, and
`...` one that may repeat. A form with nothing to give is null where a value is needed. Each word of
[the common library](library.md) is a form too, as in `(quotient 7 2)`.
)";
  for (const forms::FormGroup& group : forms::form_groups()) {
    text += as_markdown
                ? fmt::format("\n## {}\n\n| Form | Meaning | Example | It prints |\n| --- | --- | --- | --- |\n",
                              group.title)
                : fmt::format("{}{}\n", text.empty() ? "" : "\n", group.title);
    for (const forms::FormInfo& form : group.forms)
      text += as_markdown ? form_as_markdown(form) : fmt::format("  {:<45} {}\n", usage_of(form), form.doc);
  }
  return as_markdown ? text : text + "\nEach word of the common library is a form too: see `lw words lw`.\n";
}

std::string one_form(const std::string& name) {
  for (const forms::FormGroup& group : forms::form_groups()) {
    for (const forms::FormInfo& form : group.forms) {
      if (form.name == name)
        return fmt::format("{}\n{}\n\n{}\n{}\n", usage_of(form), form.doc, form.example.code, form.example.output);
    }
  }
  if (const forms::Signature* word = forms::find_signature(name))
    return fmt::format("{}\n{}\n", word->usage, word->word->doc.doc);
  throw Error{ErrorKind::Reference, fmt::format("There is no form `{}'.", name)}.with_hint(
      spelling_hint(name, forms::form_names()));
}

}  // namespace

int list_forms(const Request& request, Host& host) {
  if (request.operands.empty()) host.write(Stream::Output, all_forms(request.as_markdown));
  for (const std::string& name : request.operands) host.write(Stream::Output, one_form(name));
  return 0;
}

}  // namespace lw

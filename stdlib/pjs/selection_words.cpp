// Words that choose the selection, and words that act on the selected elements.
#include "core/text/split.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/document/inline_styles.hpp"
#include "runtime/document/readable_text.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/pjs/elements.hpp"
#include "stdlib/pjs/markup.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

DomNode& node_to_search(Task& task) {
  DomNode* element = first_element_in(selected(task));
  return element != nullptr ? *element : task.runtime.document().root();
}

bool is_browser_object(Task& task, Value value) {
  return task.runtime.host.browser() != nullptr && js::host_object(value) != nullptr;
}

void select_choice(Task& task, Value choice) {
  if (const auto* selector = choice.get_if<String>())
    return select_elements(task, node_to_search(task).query(selector->view()));
  const std::span<const Value> objects =
      choice.is<Array*>() ? choice.as<Array*>()->elements.items(task.heap()) : std::span<const Value>(&choice, 1);
  for (const Value& object : objects) {
    if (object.is<Object*>() || element_in(object) != nullptr || is_browser_object(task, object)) continue;
    throw Error{ErrorKind::Type, fmt::format("Cannot select this {}: only objects and elements can be selected.",
                                             task.scope().dialect.semantics().name_of(object.type()))};
  }
  select(task, objects);
}

/// Only an element has words of its kind, so a plain object needs no preparing.
Specialised specialise_selecting(const WordUse& /*use*/) {
  const Instruction select{Op::SetRegister, {}, static_cast<int>(Register::Selection)};
  return {0, {{{{Op::Peek}, {Op::IsType, bit_of(Type::Object)}}, {select}}}};
}

String* text_of_selection(Task& task) {
  std::string text;
  std::string_view separator;
  for (const DomNode* element : selected_elements(task)) {
    text.append(std::exchange(separator, "\n\n")).append(readable_text(*element));
    task.heap().check_room(text.size());
  }
  return task.runtime.string(text);
}

using Styles = std::vector<std::pair<std::string_view, std::string_view>>;

Styles styles_in(std::string_view text) {
  Styles styles;
  for (const std::string_view part : split(text, ';')) {
    const std::size_t colon = part.find(':');
    if (colon != std::string_view::npos) styles.emplace_back(trim(part.substr(0, colon)), trim(part.substr(colon + 1)));
  }
  return styles;
}

Styles styles_in(Runtime& runtime, std::span<const Value> items) {
  if (items.size() % 2 != 0) throw Error{ErrorKind::Value, "An array of styles must hold pairs of a name and a value."};
  Styles styles;
  for (std::size_t index = 0; index < items.size(); index += 2)
    styles.emplace_back(js::to_string(runtime, items[index])->view(), js::to_string(runtime, items[index + 1])->view());
  return styles;
}

void write_styles(Task& task, Value given) {
  if (!given.is<String*>() && !given.is<Array*>()) {
    throw Error{ErrorKind::Type, fmt::format("Expected string or array, got {} instead.",
                                             task.scope().dialect.semantics().name_of(given.type()))};
  }
  const Styles styles = given.is<String*>() ? styles_in(given.as<String*>()->view())
                                            : styles_in(task.runtime, given.as<Array*>()->elements.items(task.heap()));
  for (DomNode* element : selected_elements(task)) {
    for (const auto& [name, value] : styles) set_style(*element, name, value);
  }
}

}  // namespace

void add_selection_words(Vocabulary& words) {
  words
      .add({"sel",
            "( x -- )",
            "Select an object or element, an array of them, or what a CSS selector matches, until the body ends.",
            {"[object object] dup sel 0 .=n log", "[ { n: 0 }, { n: 0 } ]"}},
           [](Task& task, Value choice) { select_choice(task, choice); })
      .specialiser = specialise_selecting;
  words.add({"its", "( -- object )", "Push the first selected object.", {"object sel 1 .=n its log", "{ n: 1 }"}},
            [](Task& task) { return first_selected(task); });
  words.add({"parent", "( -- )", "Select the parents of the selected elements.", {"parent its log", "<html>"}},
            [](Task& task) { select_parents(task); });
}

void add_element_words(Vocabulary& words) {
  words.add({".",
             "( x -- )",
             "Append an element, or the text of any other value, to the first selected element or else to the body.",
             {"<hr/> . {a < b} . .innerHTML log", "<hr>a &lt; b"}},
            [](Task& task, Value child) { append_to_selected(task, child); });
  words.add({"text",
             "( -- string )",
             "Push the readable text of the selected elements, with an empty line between them.",
             {"{one   <b>two</b>} <=> text log", "one two"}},
            [](Task& task) { return text_of_selection(task); });
  words.add({"<=>",
             "( x -- )",
             "Parse the text of x as markup, and make it the content of each selected element.",
             {"{<p>a<p>b} <=> .childElementCount log", "2"}},
            [](Task& task, Value markup) {
              const String* text = js::to_string(task.runtime, markup);
              for (DomNode* element : selected_elements(task)) element->set_inner_html(text->view());
            });
  words.add({"style",
             "( x -- )",
             "Set styles of each selected element, from CSS declarations or from an array of names and values.",
             {"{color: red} style [{marginTop} 0] style @style log", "color: red; margin-top: 0;"}},
            [](Task& task, Value styles) { write_styles(task, styles); });
}

}  // namespace lw::pjs

#include "stdlib/pjs/svg_words.hpp"

#include <algorithm>
#include <map>

#include "core/text/split.hpp"
#include "stdlib/js_values/coercions.hpp"
#include "stdlib/pjs/elements.hpp"
#include "stdlib/pjs/markup.hpp"
#include "stdlib/pjs/svg_table.hpp"

namespace lw::pjs {
namespace {

void begin_element(Task& task, std::string_view name) {
  DomNode& meant_for = require_element(task, first_selected(task));
  DomNode* element = task.runtime.document().make_element(name, true);
  leave_note(task.runtime, *element, Note::MeantFor, Value::of(&meant_for));
  select(task, Value::of(element));
}

// Each word of an element is one of these, with its own name captured.

constexpr auto child_word = [](Task& task, String* name) { begin_element(task, name->view()); };

constexpr auto commit_word = [](Task& task, String* /*name*/) {
  for (DomNode* element : selected_elements(task)) {
    DomNode* meant_for = DomNode::from(note_on(task.runtime, *element, Note::MeantFor));
    if (element->parent() == nullptr && meant_for != nullptr) meant_for->insert(*element);
  }
  select_parents(task);
};

constexpr auto attribute_word = [](Task& task, Value value, String* name) {
  const bool wants_spaces = value.is<Array*>() && name->view() == "viewBox";
  write_attribute(
      task, name->view(),
      wants_spaces ? js::join_items(task.heap(), *value.as<Array*>(), " ") : js::to_text(task.heap(), value));
};

constexpr auto transform_word = [](Task& task, Value arguments, String* name) {
  const std::string transform = fmt::format("{}({})", name->view(), js::to_text(task.heap(), arguments));
  for (DomNode* element : selected_elements(task)) {
    const std::string earlier = element->attribute("transform").value_or("");
    element->set_attribute("transform", earlier.empty() ? transform : fmt::format("{} {}", earlier, transform));
  }
};

/// Null for any other value.
const DomNode* svg_element_in(Value value) {
  const DomNode* node = DomNode::from(value);
  return node != nullptr && node->is_svg() ? node : nullptr;
}

/// It stays empty until an SVG element is selected, so other programs have words such as `x` bound early.
class SvgWords final : public KindWords {
 public:
  explicit SvgWords(Runtime& runtime) : runtime_(runtime) {}

  void prepare_for(Value holder) override {
    if (!common_.empty() || svg_element_in(holder) == nullptr) return;
    add(common_, ".", native(commit_word));
    add(common_, svg::transforms, native(transform_word));
    add(common_, svg::common);
    for (const svg::Row& row : svg::rows) {
      Table table = common_;
      add(table, row);
      for (const std::string_view name : split(row.elements, ' ')) by_element_[name] = table;
    }
  }

  [[nodiscard]] Function* find(Value holder, const Symbol& name) const override {
    const Table* table = table_of(holder);
    if (table == nullptr) return nullptr;
    const auto word = table->find(&name);
    return word != table->end() ? word->second : nullptr;
  }

  [[nodiscard]] std::vector<std::string> names(Value holder) const override {
    std::vector<std::string> all;
    if (const Table* table = table_of(holder)) {
      for (const auto& [name, word] : *table) all.emplace_back(name->view());
    }
    return all;
  }

  void trace(Tracer& tracer) override { tracer.mark_all(words_); }

 private:
  using Table = std::unordered_map<const Symbol*, Function*>;

  [[nodiscard]] const Table* table_of(Value holder) const {
    const DomNode* element = svg_element_in(holder);
    if (element == nullptr) return nullptr;
    const auto own = by_element_.find(element->name());
    return own != by_element_.end() ? &own->second : &common_;
  }

  void add(Table& table, const svg::Row& row) {
    add(table, row.attributes, native(attribute_word));
    if (!row.children.empty()) add(table, row.children, native(child_word));
  }

  void add(Table& table, std::string_view word_names, NativeFunction body) {
    Code* code = make_native(runtime_, "an SVG word", body)->code;
    for (const std::string_view text : split(word_names, ' ')) {
      Symbol* name = runtime_.symbol(text);
      look_up_late(runtime_, *name);
      table[name] = words_.emplace_back(Function::make_closure(runtime_.heap, code, {name->name()}));
    }
  }

  Runtime& runtime_;
  Table common_;
  std::map<std::string_view, Table> by_element_;
  std::vector<Function*> words_;
};

}  // namespace

void add_svg_words(Vocabulary& words) {
  words.add({"svg",
             "( -- )",
             "Make an SVG picture and select it. A period then puts it in the element that is selected now.",
             {"svg circle 5 r. . .innerHTML log", R"(<svg><circle r="5"></circle></svg>)"}},
            [](Task& task) { begin_element(task, "svg"); });
}

KindWords* make_svg_element_words(Runtime& runtime) { return runtime.heap.make<SvgWords>(runtime); }

bool moves_svg_selection(std::string_view word) {
  static const std::vector<std::string_view> child_words = split(svg::all_elements, ' ');
  return word == "." || std::find(child_words.begin(), child_words.end(), word) != child_words.end();
}

}  // namespace lw::pjs

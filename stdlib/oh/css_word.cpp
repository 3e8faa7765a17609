// Style sheets written as lists.
#include "stdlib/js_values/coercions.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

constexpr std::string_view important = "!important";

template <class Describe>
std::string join(Heap& heap, Array& list, std::string_view separator, Describe describe) {
  std::string text;
  std::string_view before;
  for (const Value& item : list.elements.items(heap)) {
    const std::string piece = describe(item);
    if (piece == important && !before.empty()) before = " ";  // It follows the whole value, and is no item of it.
    text.append(std::exchange(before, separator)).append(piece);
    heap.check_room(text.size());
  }
  return text;
}

std::string with_spaces(Heap& heap, Value value) {
  const auto text = [&](Value item) { return js::to_text(heap, item); };
  return value.is<Array*>() ? join(heap, *value.as<Array*>(), " ", text) : text(value);
}

std::string value_text(Heap& heap, std::string_view property, Value value) {
  auto* list = value.get_if<Array>();
  const bool has_commas =
      list != nullptr && (property == "font-family" || (list->size() > 0 && list->elements.at(heap, 0).is<Array*>()));
  return has_commas ? join(heap, *list, ", ", [&](Value item) { return with_spaces(heap, item); })
                    : with_spaces(heap, value);
}

std::string rule_text(Heap& heap, Array& rule) {
  const auto part = [&](std::size_t index) {
    return index < rule.size() ? rule.elements.at(heap, index) : Undefined{};
  };
  const auto text = [&](std::size_t index) { return js::to_text(heap, part(index)); };
  if (text(0) == "font-face") {
    const std::string format = rule.size() > 3 ? fmt::format(" format(\"{}\") ", text(3)) : "";
    return fmt::format("@font-face {{ font-family: {}; src: url(\"{}\"){} }} ", text(1), text(2), format);
  }
  std::string result = text(0) + " { ";
  for (std::size_t index = 1; index < rule.size();) {
    const bool is_important = text(index + 2) == important;
    result += fmt::format("{}: {}{}; ", text(index), value_text(heap, text(index), part(index + 1)),
                          is_important ? " !important" : "");
    index += is_important ? 3 : 2;
    heap.check_room(result.size());
  }
  return result + "} ";
}

}  // namespace

std::string css_text(Task& task, Array& rules) {
  return join(task.heap(), rules, "", [&](Value rule) {
    if (!rule.is<Array*>()) task.wrong_type(Type::Array, rule);
    return rule_text(task.heap(), *rule.as<Array*>());
  });
}

void add_css_word(Vocabulary& words) {
  words.add({"css",
             "( rules -- string )",
             "Write rules of the form (SELECTOR PROPERTY VALUE ...) as CSS.",
             {"((p margin (0 1px))) css log", "p { margin: 0 1px; }"}},
            [](Task& task, Array* rules) { return task.runtime.string(css_text(task, *rules)); });
}

}  // namespace lw::oh

#include "runtime/inspect/notation.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text/utf8.hpp"
#include "runtime/code/code.hpp"
#include "runtime/values/fault.hpp"

namespace lw {
namespace {

// These keep a value within a part of one line of a terminal.
constexpr std::size_t longest_value = 48;
constexpr int deepest_value = 3;

std::string number_text(double number, bool shows_point) {
  if (std::isnan(number)) return "nan";
  const std::string text = fmt::format("{}", number);
  return shows_point && text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

std::string in_quotes(std::string_view text) {
  std::string escaped;
  for (const char byte : excerpt(text)) escaped += byte == '"' ? "\\\"" : std::string(1, byte);
  return '"' + escaped + '"';
}

class Writer {
 public:
  Writer(const Notation& notation, Heap& heap) : notation_(notation), heap_(heap) {}

  void write(Value value, int depth) {
    if (const std::optional<std::string> form = notation_.own_form ? notation_.own_form(value) : std::nullopt) {
      text += *form;
      return;
    }
    value.visit(Overloaded{
        [&](Null) { text += "null"; },
        [&](Undefined) { text += "undefined"; },
        [&](Boolean flag) { text += flag == Boolean::True ? "true" : "false"; },
        [&](std::int64_t number) { text += std::to_string(number); },
        [&](double number) { text += number_text(number, true); },
        [&](UnifiedNumber number) { text += number_text(number.value, false); },
        [&](String* string) { text += in_quotes(string->view()); },
        [&](Array* array) { write_array(*array, depth); },
        [&](Object* object) { write_object(*object, depth); },
        [&](Function* function) { write_function(*function, depth); },
        [&](const auto* /*other*/) { text += excerpt(value.heap_object()->describe()); },
    });
  }

  std::string text;

 private:
  template <class WriteItem>
  void write_items(std::size_t count, std::string_view between, int depth, WriteItem write_item) {
    for (std::size_t index = 0; index < count; ++index) {
      if (index > 0) text += between;
      if (depth >= deepest_value || text.size() >= longest_value) {
        text += "...";
        return;
      }
      write_item(index);
    }
  }

  void write_array(Array& array, int depth) {
    text += notation_.before_items;
    write_items(array.size(), notation_.between_items, depth,
                [&](std::size_t index) { write(array.elements.at(heap_, index), depth + 1); });
    text += notation_.after_items;
  }

  void write_object(Object& object, int depth) {
    text += notation_.before_properties;
    write_items(object.size(), ", ", depth, [&](std::size_t index) {
      text += in_quotes(object.key_at(index)->view()) + ": ";
      // A prototype would crowd out what is the object's own.
      write(object.value_at(heap_, index), object.key_at(index)->view() == prototype_key ? deepest_value : depth + 1);
    });
    text += '}';
  }

  void write_function(const Function& function, int depth) {
    const std::optional<std::vector<Value>> items = function.written_items(heap_);
    if (!items) {
      text += "<" + excerpt(function.code->ir.name) + ">";
      return;
    }
    text += '(';
    write_items(items->size(), " ", depth, [&](std::size_t index) { write((*items)[index], depth + 1); });
    text += ')';
  }

  const Notation& notation_;
  Heap& heap_;
};

}  // namespace

std::string show_in(const Notation& notation, Heap& heap, Value value) {
  Writer writer(notation, heap);
  writer.write(value, 0);
  return std::move(writer.text);
}

std::string excerpt(std::string_view text) {
  const std::size_t end = utf8::advance(text, 0, longest_excerpt);
  std::string line;
  for (const char byte : utf8::repair(text.substr(0, end))) {
    if (static_cast<unsigned char>(byte) >= ' ') {
      line += byte;
    } else if (const std::size_t known = std::string_view("\n\t\r").find(byte); known != std::string_view::npos) {
      line += {'\\', "ntr"[known]};
    } else {
      line += fmt::format("\\u{:04x}", static_cast<int>(byte));
    }
  }
  return end < text.size() ? line + "..." : line;
}

}  // namespace lw

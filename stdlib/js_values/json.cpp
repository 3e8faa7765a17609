#include "stdlib/js_values/json.hpp"

#include <unordered_set>

#include "core/error.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"
#include "stdlib/quoted.hpp"

namespace lw::js {
namespace {

void append_string(std::string& text, std::string_view string) {
  append_quoted(text, string, UR"("\)", [](char32_t each) { return each < 0x20 || is_surrogate(each); });
}

/// JavaScript would write what that function gives, in place of the object.
void refuse_to_json(Heap& heap, Object& object) {
  for (std::size_t position = 0; position < object.size(); ++position) {
    if (object.key_at(position)->view() == "toJSON" && is_callback(object.value_at(heap, position))) {
      throw Error{ErrorKind::Type, "stringify cannot call the function `toJSON'."}.with_hint(
          "call it first, and stringify what it leaves");
    }
  }
}

class Writer {
 public:
  Writer(Heap& heap, std::string_view indent, const std::vector<String*>* only_keys, bool is_exact = false)
      : heap_(heap), indent_(indent), only_keys_(only_keys), is_exact_(is_exact) {}

  std::optional<std::string> write(Value value) && {
    if (!has_json_form(value)) return std::nullopt;
    begin(value);
    while (!open_.empty()) {
      heap_.check_room(text_.size());
      open_.back().written < open_.back().size ? write_next_part() : close();
    }
    return std::move(text_);
  }

 private:
  struct Open {
    Value container;
    std::size_t size;
    std::vector<std::size_t> positions = {};  // Of an object's keys.
    std::size_t written = 0;
  };

  [[nodiscard]] bool has_json_form(Value value) const {
    return !value.is<Undefined>() && !(is_exact_ ? is_callback(value) : value.is<Function*>());
  }

  void begin(Value value) {
    if (is_exact_ && quoted_text(value) != nullptr) value = quoted_text(value);
    value = enumerable_form(value);
    if (const auto* array = value.get_if<Array>()) return open({value, array->size()}, '[');
    if (auto* object = value.get_if<Object>()) {
      std::vector<std::size_t> positions = positions_to_write(*object);
      return open({value, positions.size(), std::move(positions)}, '{');
    }
    if (const auto* string = value.get_if<String>()) return append_string(text_, string->view());
    if (is_exact_ && value.is<std::int64_t>()) {
      text_ += std::to_string(value.as<std::int64_t>());
      return;
    }
    if (!has_json_form(value) || (value.is_number() && !std::isfinite(to_number(heap_, value)))) value = Null{};
    text_ += value.heap_object() != nullptr ? "{}" : to_text(heap_, value);
  }

  std::vector<std::size_t> positions_to_write(Object& object) const {
    refuse_to_json(heap_, object);
    std::vector<std::size_t> positions;
    if (only_keys_ == nullptr) {
      positions = key_order(object);
    } else {
      for (const String* key : *only_keys_) positions.push_back(object.position_of(*key));
    }
    std::erase_if(positions,
                  [&](std::size_t at) { return at >= object.size() || !has_json_form(object.value_at(heap_, at)); });
    return positions;
  }

  void open(Open entry, char bracket) {
    if (!enclosing_.insert(entry.container.heap_object()).second) {
      throw Error{ErrorKind::Type, "Cannot stringify a circular structure as JSON."};
    }
    open_.push_back(std::move(entry));
    text_ += bracket;
  }

  void write_next_part() {
    Open& innermost = open_.back();
    const std::size_t index = innermost.written++;
    if (index > 0) text_ += ',';
    break_line();
    if (auto* array = innermost.container.get_if<Array>()) return begin(array->elements.at(heap_, index));
    Object& object = *innermost.container.as<Object*>();
    append_string(text_, object.key_at(innermost.positions[index])->view());
    text_ += indent_.empty() ? ":" : ": ";
    begin(object.value_at(heap_, innermost.positions[index]));
  }

  void close() {
    const Open closed = std::move(open_.back());
    open_.pop_back();
    enclosing_.erase(closed.container.heap_object());
    if (closed.size > 0) break_line();
    text_ += closed.container.is<Array*>() ? ']' : '}';
  }

  void break_line() {
    if (indent_.empty()) return;
    text_ += '\n';
    for (std::size_t level = 0; level < open_.size(); ++level) text_ += indent_;
  }

  Heap& heap_;
  std::string_view indent_;
  const std::vector<String*>* only_keys_;
  bool is_exact_;
  std::string text_;
  std::vector<Open> open_;
  std::unordered_set<HeapObject*> enclosing_;
};

}  // namespace

std::optional<std::string> json_text(Heap& heap, Value value, std::string_view indent) {
  return Writer(heap, indent, nullptr).write(value);
}

std::optional<std::string> json_text(Heap& heap, Value value, std::string_view indent,
                                     const std::vector<String*>& keys) {
  return Writer(heap, indent, &keys).write(value);
}

std::optional<std::string> exact_json_text(Heap& heap, Value value) {
  return Writer(heap, "", nullptr, true).write(value);
}

}  // namespace lw::js

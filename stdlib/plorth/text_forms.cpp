#include "stdlib/plorth/text_forms.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "runtime/values/fault.hpp"
#include "runtime/values/function.hpp"
#include "runtime/values/object.hpp"
#include "stdlib/plorth/characters.hpp"
#include "stdlib/plorth/number_text.hpp"
#include "stdlib/quoted.hpp"

namespace lw::plorth {
namespace {

enum class Form { String, Source };

void append_string(std::string& text, std::string_view string) { append_quoted(text, string, UR"("\/)", is_invisible); }

class Writer {
 public:
  explicit Writer(Heap& heap) : heap_(heap) {}

  std::string write(Value value, Form form) && {
    begin(value, form);
    while (!open_.empty()) {
      // Data that shares its parts can have a text of exponential length.
      heap_.check_room(text_.size());
      continue_innermost();
    }
    return std::move(text_);
  }

 private:
  /// A container whose parts are being written.
  struct Open {
    Value container;
    Form form_of_parts;
    std::string_view closer;
    std::vector<Value> items = {};  // Of a function.
    std::size_t written = 0;
  };

  void begin(Value value, Form form) {
    const bool as_source = form == Form::Source;
    value.visit(Overloaded{
        [&](Boolean flag) { text_ += flag == Boolean::True ? "true" : "false"; },
        [&](String* string) { as_source ? append_string(text_, string->view()) : void(text_ += string->view()); },
        [&](Symbol* symbol) { text_ += symbol->view(); },
        [&](Array* array) { open(value, array->is_mutable, form, as_source ? "[]" : ""); },
        [&](Object* object) { open(value, object->is_mutable, form, as_source ? "{}" : ""); },
        [&](Function* function) { open_function(function, as_source ? "(" : "", as_source ? ")" : ""); },
        [&](Definition* word) { open_function(word->body, fmt::format(": {} ", word->name->view()), " ;"); },
        [&](Fault* fault) { write_error(fault->error, as_source); },
        [&](Handle* handle) { text_ += handle->describe(); },
        [&](auto /*number_or_nothing*/) {
          if (value.is_number() || as_source) text_ += value.is_number() ? number_text(Number(value)) : "null";
        },
    });
  }

  void write_error(const Error& error, bool as_source) {
    text_ += fmt::format("{}{}{}{}{}", as_source ? "<" : "", kind_name(error.kind), error.message.empty() ? "" : ": ",
                         error.message, as_source ? ">" : "");
  }

  void open(Value container, bool can_hold_itself, Form form, std::string_view brackets) {
    if (can_hold_itself && !mutable_open_.insert(container.heap_object()).second) {
      text_ += "...";
      return;
    }
    text_ += brackets.substr(0, 1);
    open_.push_back({container, form, brackets.substr(brackets.size() / 2)});
  }

  void open_function(Function* function, std::string_view opener, std::string_view closer) {
    text_ += opener;
    std::optional<std::vector<Value>> items = function->written_items(heap_);
    if (!items) text_ += "\"native quote\"";
    open_.push_back({function, Form::Source, closer, std::move(items).value_or(std::vector<Value>{})});
  }

  void continue_innermost() {
    Open& open = open_.back();
    auto* array = open.container.get_if<Array>();
    auto* object = open.container.get_if<Object>();
    const std::size_t index = open.written++;
    const std::string_view separator = index == 0 ? "" : ", ";
    if (array != nullptr && index < array->size()) {
      text_ += separator;
      begin(array->elements.at(heap_, index), open.form_of_parts);
    } else if (object != nullptr && index < object->size()) {
      text_ += separator;
      begin(object->key_at(index), open.form_of_parts);
      text_ += open.form_of_parts == Form::Source ? ": " : "=";
      begin(object->value_at(heap_, index), open.form_of_parts);
    } else if (index < open.items.size()) {
      text_ += index == 0 ? "" : " ";
      begin(open.items[index], Form::Source);
    } else {
      text_ += open.closer;
      mutable_open_.erase(open.container.heap_object());
      open_.pop_back();
    }
  }

  Heap& heap_;
  std::string text_;
  std::vector<Open> open_;
  std::unordered_set<const HeapObject*> mutable_open_;
};

}  // namespace

std::string to_string(Heap& heap, Value value) {
  return value.is_number() ? number_text(Number(value)) : Writer(heap).write(value, Form::String);
}

std::string to_source(Heap& heap, Value value) { return Writer(heap).write(value, Form::Source); }

}  // namespace lw::plorth

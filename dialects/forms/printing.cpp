#include "dialects/forms/printing.hpp"

#include <unordered_set>

#include "core/text/split.hpp"
#include "runtime/lookup/classes.hpp"
#include "runtime/values/fault.hpp"
#include "runtime/values/number.hpp"
#include "stdlib/js_values/numerals.hpp"
#include "stdlib/quoted.hpp"

namespace lw::forms {
namespace {

std::string with_name(std::string pattern, const Function& named) {
  const std::size_t gap = pattern.find("{}");
  return gap == std::string::npos ? pattern : pattern.replace(gap, 2, named.code->ir.name);
}

class Printer {
 public:
  Printer(std::string& text, const Conventions& conventions, Heap& heap)
      : text_(text), conventions_(conventions), spellings_(conventions.spellings), heap_(heap) {}

  void print(Value value, Strings strings) {
    begin(value, strings);
    while (!open_.empty()) {
      heap_.check_room(text_.size());
      continue_with(open_.back());
    }
  }

 private:
  /// A list or an object that is being printed.
  struct Open {
    Value holder;
    std::size_t next = 0;
  };

  void begin(Value value, Strings strings) {
    value.visit(Overloaded{
        [&](Null) { text_ += spellings_.null; },
        [&](Undefined) { text_ += spellings_.undefined; },
        [&](Boolean flag) { text_ += flag == Boolean::True ? spellings_.true_value : spellings_.false_value; },
        [&](std::int64_t number) { text_ += std::to_string(number); },
        [&](double number) { add_real(number); },
        [&](UnifiedNumber number) {
          Number(number).is_integer() && has_integers() ? begin(Number(number), strings) : add_real(number.value);
        },
        [&](String* string) { add_string(string->view(), strings); },
        [&](Array* /*list*/) { open(value, "[", "[...]"); },
        [&](Object* /*object*/) { add_object(value); },
        [&](Function* function) { add_function(*function); },
        [&](Fault* fault) { text_ += fault->error.message; },
        [&](const auto* /*other*/) { text_ += value.heap_object()->describe(); },
    });
  }

  void continue_with(Open& open) {
    auto* list = open.holder.get_if<Array>();
    auto* object = open.holder.get_if<Object>();
    const std::size_t index = open.next++;
    if (index == (list != nullptr ? list->size() : object->size())) {
      text_ += list != nullptr ? ']' : '}';
      opened_.erase(open.holder.heap_object());
      return open_.pop_back();
    }
    if (index > 0) text_ += ", ";
    if (list == nullptr) text_.append(object->key_at(index)->view()).append(": ");
    begin(list != nullptr ? list->elements.at(heap_, index) : object->value_at(heap_, index), Strings::Quoted);
  }

  void open(Value holder, std::string_view bracket, std::string_view inside_itself) {
    const bool is_new = opened_.insert(holder.heap_object()).second;
    text_ += is_new ? bracket : inside_itself;
    if (is_new) open_.push_back({holder});
  }

  [[nodiscard]] bool has_integers() const { return conventions_.numbers == Rule::Strict; }

  void add_real(double number) {
    if (std::isnan(number)) {
      text_ += spellings_.nan;
    } else if (std::isinf(number)) {
      const std::string& infinity = spellings_.infinity;
      text_ += number > 0 ? infinity : "-" + infinity.substr(infinity.starts_with('+') ? 1 : 0);
    } else {
      const std::string digits = number == 0 && std::signbit(number) ? "-0" : js::number_text(number);
      text_ += digits;
      if (has_integers() && digits.find_first_of(".e") == std::string::npos) text_ += ".0";
    }
  }

  void add_string(std::string_view string, Strings strings) {
    heap_.check_room(text_.size() + string.size());
    if (strings == Strings::Quoted)
      return append_quoted(text_, string, U"\"\\", [](char32_t each) { return each < U' '; });
    text_ += string;
  }

  void add_object(Value object) {
    const Function* its_class = class_of(heap_, object);
    if (its_class == nullptr) return open(object, "{", "{...}");
    text_ += with_name(spellings_.instance, *its_class);
  }

  void add_function(Function& function) {
    const bool is_built_in = function.code->built_into != nullptr || function.code->home == nullptr;
    const std::string& plain = is_built_in ? spellings_.built_in : spellings_.function;
    text_ += with_name(as_class(&function) != nullptr ? spellings_.class_value : plain, function);
  }

  std::string& text_;
  const Conventions& conventions_;
  const Spellings& spellings_;
  Heap& heap_;
  std::vector<Open> open_;
  std::unordered_set<const HeapObject*> opened_;
};

}  // namespace

std::string* Spellings::find(std::string_view kind) {
  const std::array all{&null, &undefined, &true_value, &false_value, &infinity,
                       &nan,  &function,  &built_in,   &class_value, &instance};
  const std::vector<std::string_view> names = split(kinds, ' ');
  const auto found = std::find(names.begin(), names.end(), kind);
  return found == names.end() ? nullptr : all.at(static_cast<std::size_t>(found - names.begin()));
}

void append_printed(std::string& text, Value value, Strings strings, const Conventions& conventions, Heap& heap) {
  Printer(text, conventions, heap).print(value, strings);
}

}  // namespace lw::forms

// Words for objects, arrays and text.
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/property_instructions.hpp"
#include "stdlib/js_values/text.hpp"
#include "stdlib/pjs/paths.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

/// A number that is the index of an existing element need not go through its text.
std::optional<std::size_t> element_index(Value holder, Value key) {
  if (!holder.is<Array*>() || !key.is<UnifiedNumber>()) return std::nullopt;
  const double number = key.as<UnifiedNumber>().value;
  const bool is_inside = number >= 0 && number < static_cast<double>(holder.as<Array*>()->size());
  if (!is_inside) return std::nullopt;
  const auto index = static_cast<std::size_t>(number);
  return static_cast<double>(index) == number ? std::optional(index) : std::nullopt;
}

bool is_end_of_mutable_array(Value holder, Value key) {
  const auto* array = holder.get_if<Array>();
  return array != nullptr && array->is_mutable && key.is<UnifiedNumber>() &&
         key.as<UnifiedNumber>().value == static_cast<double>(array->size());
}

Value get(Task& task, Value holder, Value key) {
  if (const auto index = element_index(holder, key)) return holder.as<Array*>()->elements.at(task.heap(), *index);
  return read_path(task, holder, *js::to_string(task.runtime, key));
}

Value set(Task& task, Value holder, Value key, Value value) {
  if (const auto index = element_index(holder, key); index && holder.as<Array*>()->is_mutable) {
    holder.as<Array*>()->elements.set(task.heap(), *index, value);
  } else if (is_end_of_mutable_array(holder, key)) {
    holder.as<Array*>()->elements.append(task.heap(), value);
  } else {
    write_path(task, holder, js::to_string(task.runtime, key), value);
  }
  return holder;
}

constexpr auto get_element = [](Task& task, Value holder, Value key) { return get(task, holder, key); };

/// A program that catches an error sees the stack, so the copy of the holder leaves it too.
constexpr auto get_after_shuffles = [](Task& task, Value /*copy*/, Value holder, Value key) {
  return std::tuple(holder, get(task, holder, key));
};

template <bool KeepsHolder>
Specialised specialise_length(const WordUse& use) {
  const auto* key = use.constant().get_if<String>();
  if (key == nullptr || key->size() > String::longest_short || key->view() != "length") return {};
  Alternative counting{{{Op::Peek}, {Op::IsType, bit_of(Type::Array) | bit_of(Type::String)}},
                       js::reading<read_path>(use.scope.runtime, "length")};
  if (KeepsHolder) counting.body.insert(counting.body.begin(), {Op::Dup});
  return {1, {counting}};
}

Intrinsic setting_after(Op shuffle) {
  return {.op = Op::PutElement,
          .shuffles = {shuffle},
          .after_shuffles =
              native([](Task& task, Value holder, Value key, Value value) { return set(task, holder, key, value); })};
}

String* join(Task& task) {
  const std::string_view separator = task.top().is<String*>() ? task.pop<String*>()->view() : "";
  Array& array = *task.pop<Array*>();
  std::string text;
  for (std::size_t index = 0; index < array.size(); ++index) {
    if (index > 0) text += separator;
    text += js::to_string(task.runtime, array.elements.at(task.heap(), index))->view();
    task.heap().check_room(text.size());
  }
  return js::make_string(task.runtime, text);
}

}  // namespace

void add_property_words(Vocabulary& words) {
  words
      .add({"object", "( -- object )", "Make an empty object.", {"object log", "{}"}},
           [](Heap& heap) { return js::make_object(heap); })
      .specialiser = [](const WordUse& use) {
    return replaced_by(0, {{Op::MakeObject, js::make_object(use.scope.runtime.heap)}});
  };
  words
      .add(
          {"get",
           "( holder key -- holder x )",
           "Read a property of an object, an array or a string. The key may be a path.",
           {"[{abc} {length} get] log", "[ 'abc', 3 ]"}},
          [](Task& task, Value holder, Value key) { return std::tuple(holder, get(task, holder, key)); },
          Intrinsic{
              .op = Op::GetElement, .shuffles = {Op::Over, Op::Swap}, .after_shuffles = native(get_after_shuffles)})
      .specialiser = specialise_length<true>;
  words
      .add({"get1", "( holder key -- x )", "As get, without leaving the holder.", {"[[5 6]] {0.1} get1 log", "6"}},
           get_element, Intrinsic{Op::GetElement})
      .specialiser = specialise_length<false>;
  words.add(
      {"set",
       "( holder x key -- holder )",
       "Write a property. The key may be a path. Writing just past an array's end appends.",
       {"object 1 {x} set log", "{ x: 1 }"}},
      [](Task& task, Value holder, Value value, Value key) { return set(task, holder, key, value); },
      setting_after(Op::Swap));
  words.add(
      {"put", "( x holder key -- holder )", "As set, with x under the holder.", {"6 [5] 1 put log", "[ 5, 6 ]"}},
      [](Task& task, Value value, Value holder, Value key) { return set(task, holder, key, value); },
      setting_after(Op::Rot));
}

void add_text_words(Vocabulary& words) {
  words.add({"s",
             "( array separator? -- string )",
             "Join the texts of the items. A string on top goes between them.",
             {"[1 2 3] {-} s log", "1-2-3"}},
            [](Task& task) { return join(task); });
  words.add({"log", "( x -- x )", "Print a value on a line, and keep it.", {"[1 {a}] log", "[ 1, 'a' ]"}},
            [](Task& task, Value value) {
              task.runtime.host.write(Stream::Output, js::log_text(task.heap(), value, "[Block]") + '\n');
              return value;
            });
}

}  // namespace lw::pjs

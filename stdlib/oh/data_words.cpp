// Lists, objects and strings.
#include "core/text/utf8.hpp"
#include "runtime/host/browser.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/methods.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

Value property(Task& task, Value holder, Value key) {
  return read_property(task, holder, *js::to_string(task.runtime, key));
}
Value property(Task& task, Value holder, std::string_view key) {
  return property(task, holder, Value(task.runtime.string(key)));
}
Value method(Task& task, Value receiver, std::string_view name) {
  return js::call_method(task, receiver, name, {}).value_or(Undefined{});
}

/// A list itself, or the characters of a string.
Array* as_list(Task& task, Value sequence) {
  if (sequence.is<Array*>()) return sequence.as<Array*>();
  if (!sequence.is<String*>()) task.wrong_type(Type::Array, sequence);
  String& text = *sequence.as<String*>();
  auto* characters = task.heap().make<Array>(Sequence(task.heap(), {}, text.length()), Mutability::Mutable);
  for (std::string_view rest = text.view(); !rest.empty();) {
    const std::size_t size = utf8::sequence_length(rest.front());
    characters->elements.append(task.heap(), task.runtime.string(rest.substr(0, size)));
    rest.remove_prefix(size);
  }
  return characters;
}

std::vector<Value> keys_of(Task& task, Value holder) {
  if (holder.is<Null>() || holder.is<Undefined>()) task.wrong_type(Type::Object, holder);
  std::vector<Value> keys;
  if (const auto* object = js::enumerable_form(holder).get_if<Object>()) {
    for (const std::size_t position : js::key_order(*object)) keys.emplace_back(object->key_at(position));
  } else if (holder.is<Array*>() || holder.is<String*>()) {
    keys.resize(static_cast<std::size_t>(Number(property(task, holder, "length")).truncated()));
    for (std::size_t index = 0; index < keys.size(); ++index) keys[index] = task.runtime.string(std::to_string(index));
  } else if (Browser* browser = task.runtime.host.browser(); browser != nullptr && browser->owns(holder)) {
    const Value functions = browser->get(task, browser->window(task), "Object").value_or(Value());
    const std::span<const Value> names =
        as_list(task, browser->call(task, functions, "keys", {&holder, 1}).value_or(Value()))
            ->elements.items(task.heap());
    keys.assign(names.begin(), names.end());
  }
  return keys;
}

template <class Describe>
Array* map_keys(Task& task, Value holder, Describe describe) {
  std::vector<Value> items = keys_of(task, holder);
  for (Value& key : items) key = describe(key);
  return js::make_array(task.heap(), items);
}

double random_below(Task& task, double limit) { return std::floor(limit * task.runtime.host.random()); }

Value random_item(Task& task, std::span<const Value> items) {
  return items.empty() ? Undefined{}
                       : items[static_cast<std::size_t>(random_below(task, static_cast<double>(items.size())))];
}

Value random(Task& task, Value source) {
  if (source.is_number()) return UnifiedNumber{random_below(task, Number(source).real())};
  if (source.is<Object*>()) return random_item(task, source.as<Object*>()->values(task.heap()));
  if (!source.is<Array*>()) throw Error{ErrorKind::Type, "random needs a list, an object or a number."};
  return random_item(task, source.as<Array*>()->elements.items(task.heap()));
}

/// `move` gets the pointer and the length, and gives the new pointer.
template <class Move>
Value move_iterator(Task& task, Value iterator, Move move) {
  const Value list = property(task, iterator, "list");
  const auto number = [&](Value value) { return js::to_number(task.heap(), value); };
  const UnifiedNumber pointer{
      move(number(property(task, iterator, "pointer")), number(property(task, list, "length")))};
  write_property(task, iterator, task.runtime.string("pointer"), pointer);
  return property(task, list, Value(pointer));
}

std::uint64_t count_of_items(Number count) {
  if (!(count.real() >= 0) || std::floor(count.real()) != count.real())
    throw Error{ErrorKind::Range, "list needs a whole count of at least 0."};
  return static_cast<std::uint64_t>(count.truncated());
}

void add_list_words(Vocabulary& words) {
  Word& gather =
      words.add({"list", "( x... n -- list )", "Gather n values.", {"1 2 2 list log", "[ 1, 2 ]"}},
                [](Task& task, Number count) { return task.pop_array(count_of_items(count), Mutability::Mutable); });
  gather.specialiser = specialise_gathering<Mutability::Mutable>;
  words.add({"flatten",
             "( sequence -- x... )",
             "Push each item of a list, or each character of a string.",
             {"(1 2) flatten + log", "3"}},
            [](Task& task, Value sequence) {
              for (const Value& item : as_list(task, sequence)->elements.items(task.heap())) task.push(item);
            });
  words.add_ir(
      {"iterate", "( sequence f -- )", "Call f with each item.", {"0 (1 2 3) { + } iterate log", "6"}},
      [](Builder& code, Runtime& runtime) {
        const Label is_list = code.label();
        code.keep(Type::Function).emit(Op::Dup).emit(Op::IsType, bit_of(Type::Array)).emit(Op::JumpIf, is_list);
        emit_native(code, runtime, "iterate", [](Task& task, Value sequence) { return as_list(task, sequence); });
        code.place(is_list).keep(Type::Array).loop([&](Label done) {
          code.emit_with(Op::NextElement, 0, done).emit_with(Op::CallKept, 1);
        });
        code.emit_with(Op::Forget, 2);
      });
  words.add(
      {"pop", "( list -- x )", "Remove the last item.", {"(1 2) pop log", "2"}},
      [](Task& task, Array* list) { return method(task, list, "pop"); }, Intrinsic{Op::RemoveLast});
  words.add(
      {"shift", "( list -- x )", "Remove the first item.", {"(1 2) shift log", "1"}},
      [](Task& task, Array* list) { return method(task, list, "shift"); }, Intrinsic{Op::RemoveFirst});
}

/// A mutable object with these keys. Null unless they are different strings that mean nothing special.
Object* layout_with(Runtime& runtime, std::span<const Value> keys) {
  Object* layout = js::make_object(runtime.heap);
  for (const Value& key : keys) {
    auto* text = key.get_if<String>();
    if (text == nullptr || is_prototype_key(*text) || layout->has_own(*text)) return nullptr;
    layout->set(runtime, runtime.symbol(text->view())->name(), Null{});
  }
  return layout;
}

/// The items of the list that is made just before the call, if they are constants.
std::optional<std::vector<Value>> constant_items(const WordUse& use) {
  const Instruction* list = use.before(0);
  if (list == nullptr || list->op != Op::MakeArray) return std::nullopt;
  std::vector<Value> items;
  for (auto distance = static_cast<std::size_t>(list->immediate); distance > 0; --distance) {
    const Instruction* push = use.before(distance);
    if (push == nullptr || info(push->op).family != Family::Constant) return std::nullopt;
    items.push_back(pushed_constant(*push));
  }
  return items;
}

Specialised specialise_obj(const WordUse& use) {
  const std::optional<std::vector<Value>> keys = constant_items(use);
  Object* layout = keys ? layout_with(use.scope.runtime, *keys) : nullptr;
  if (layout == nullptr) return {};
  return replaced_by(keys->size() + 1, {{Op::MakeObject, layout, static_cast<int>(keys->size())}});
}

Specialised specialise_object(const WordUse& use) {
  const std::optional<std::vector<Value>> items = constant_items(use);
  if (!items || items->size() % 2 != 0) return {};
  std::vector<Value> keys;
  std::vector<Instruction> code;
  for (std::size_t index = 0; index < items->size(); index += 2) {
    keys.push_back((*items)[index]);
    code.push_back(push_instruction((*items)[index + 1]));
  }
  Object* layout = layout_with(use.scope.runtime, keys);
  if (layout == nullptr) return {};
  code.push_back({Op::MakeObject, layout, static_cast<int>(keys.size())});
  return replaced_by(items->size() + 1, std::move(code));
}

void add_object_words(Vocabulary& words) {
  words
      .add({"object",
            "( list -- object )",
            "Make an object from a key, a value, a key and so on.",
            {"(a 1 b 2) object log", "{ a: 1, b: 2 }"}},
           [](Task& task, Array* list) {
             Object* object = js::make_object(task.heap());
             const std::span<const Value> items = list->elements.items(task.heap());
             for (std::size_t i = 0; i < items.size(); i += 2)
               object->set(task.runtime, js::to_string(task.runtime, items[i]),
                           i + 1 < items.size() ? items[i + 1] : Undefined{});
             return object;
           })
      .specialiser = specialise_object;
  words
      .add({"obj",
            "( x... keys -- object )",
            "Make an object with a value for each key.",
            {"1 2 (a b) obj log", "{ a: 1, b: 2 }"}},
           [](Task& task, Array* keys) {
             task.require(keys->size());
             Object* object = js::make_object(task.heap());
             const std::span<const Value> values = task.top_values(keys->size());
             for (std::size_t i = 0; i < values.size(); ++i)
               object->set(task.runtime, js::to_string(task.runtime, keys->elements.at(task.heap(), i)), values[i]);
             task.stack.top -= values.size();
             return object;
           })
      .specialiser = specialise_obj;
  words.add({"keys", "( x -- list )", "Give the keys.", {"(a 1) object keys log", "[ 'a' ]"}},
            [](Task& task, Value x) { return js::make_array(task.heap(), keys_of(task, x)); });
  words.add({"values", "( x -- list )", "Give the values.", {"(a 1) object values log", "[ 1 ]"}},
            [](Task& task, Value x) { return map_keys(task, x, [&](Value key) { return property(task, x, key); }); });
  words.add(
      {"entries", "( x -- list )", "Give each key with its value.", {"(a 1) object entries log", "[ [ 'a', 1 ] ]"}},
      [](Task& task, Value x) {
        return map_keys(task, x, [&](Value key) {
          return js::make_array(task.heap(), std::array{key, property(task, x, key)});
        });
      });
  words.add(
      {"get-property", "( x key -- y )", "Read a property.", {"(a b) 1 get-property log", "b"}},
      [](Task& task, Value x, Value key) { return property(task, x, key); }, Intrinsic{Op::GetElement});
  words.add({"properties",
             "( x keys -- y... )",
             "Read several properties.",
             {"(a 1 b 2) object (b a) properties s", "[ 2, 1 ]"}},
            [](Task& task, Value x, Array* keys) {
              for (const Value& key : keys->elements.items(task.heap())) task.push(property(task, x, key));
            });
}

void add_string_words(Vocabulary& words) {
  words.add({"uppercase", "( string -- string )", "Convert to upper case.", {"'ab uppercase log", "AB"}},
            [](Task& task, String* text) { return method(task, text, "toUpperCase"); });
  words.add({"lowercase", "( string -- string )", "Convert to lower case.", {"'AB lowercase log", "ab"}},
            [](Task& task, String* text) { return method(task, text, "toLowerCase"); });
  words.add({"remove-characters",
             "( string list -- string )",
             "Drop the characters that are in the list.",
             {"'a-b (-) remove-characters log", "ab"}},
            [](Task& task, String* text, Array* unwanted) {
              const std::span<const Value> items = unwanted->elements.items(task.heap());
              std::string kept;
              for (const Value& character : as_list(task, text)->elements.items(task.heap())) {
                const auto is_it = [&](Value item) { return strictly_equal(item, character); };
                if (std::none_of(items.begin(), items.end(), is_it)) kept += character.as<String*>()->view();
              }
              return js::make_string(task.runtime, kept);
            });
}

void add_choosing_words(Vocabulary& words) {
  words.add({"random",
             "( x -- y )",
             "Give an item of a list or object, or a whole number below x.",
             {"(only) random log", "only"}},
            [](Task& task, Value x) { return random(task, x); });
  words.add({"random-key", "( object -- key )", "Give one of the keys.", {"(a 1) object random-key log", "a"}},
            [](Task& task, Value x) { return random_item(task, keys_of(task, x)); });
  words.add({"iterator",
             "( list -- iterator )",
             "Make an object that points into a list.",
             {"(a) iterator log", "{ list: [ 'a' ], pointer: 0 }"}},
            [](Task& task, Value list) {
              Object* iterator = js::make_object(task.heap());
              iterator->set(task.runtime, task.runtime.symbol("list")->name(), list);
              iterator->set(task.runtime, task.runtime.symbol("pointer")->name(), UnifiedNumber{0});
              return iterator;
            });
  constexpr std::string_view moves = "( iterator -- x )";
  words.add({"next-element",
             moves,
             "Move on, wrapping around, and give that item.",
             {"(a b c) iterator next-element log", "b"}},
            [](Task& task, Value it) {
              return move_iterator(task, it, [](double at, double length) { return at + 1 < length ? at + 1 : 0; });
            });
  words.add({"previous-element",
             moves,
             "Move back, wrapping around, and give that item.",
             {"(a b c) iterator previous-element log", "c"}},
            [](Task& task, Value it) {
              return move_iterator(task, it, [](double at, double length) { return (at >= 1 ? at : length) - 1; });
            });
  words.add({"random-element", moves, "Move anywhere, and give that item.", {"(a) iterator random-element log", "a"}},
            [](Task& task, Value it) {
              return move_iterator(task, it, [&](double, double length) { return random_below(task, length); });
            });
}

}  // namespace

void add_data_words(Vocabulary& words) {
  add_list_words(words);
  add_object_words(words);
  add_string_words(words);
  add_choosing_words(words);
}

}  // namespace lw::oh

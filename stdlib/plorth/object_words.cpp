// The words of objects.
#include "stdlib/plorth/intrinsics.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

std::optional<Value> inherited_property(Task& task, Object* object, const String& key) {
  const Prototypes& prototypes = task.scope().dialect.semantics().prototypes();
  return prototypes.search(task.heap(), prototypes.of(object), key).property;
}

/// The object stays on the stack.
[[noreturn]] void no_such_property(Task& task, Object* object, const String& key) {
  task.push(object);
  throw Error{ErrorKind::Range, fmt::format("No such property: `{}'", key.view())};
}

LW_INLINE Value property(Task& task, Object* object, const String& key) {
  if (const std::size_t position = object->look_up(task.heap(), key); position < object->size())
    return object->value_at(task.heap(), position);
  const std::optional<Value> inherited = inherited_property(task, object, key);
  if (!inherited) no_such_property(task, object, key);
  return *inherited;
}

constexpr auto peek_at_property = [](Task& task, String* key, Object* object) {
  return std::tuple{object, property(task, object, *key)};
};

template <class Describe>
Array* map_properties(Heap& heap, Object& object, Describe describe) {
  Sequence result(heap, {}, object.size());
  for (std::size_t position = 0; position < object.size(); ++position) {
    result.try_append(describe(object.key_at(position), object.value_at(heap, position)));
  }
  return heap.make<Array>(result);
}

void instantiate(Task& task, Object& type) {
  Runtime& runtime = task.runtime;
  auto* prototype = type.own(task.heap(), *runtime.symbol("prototype")->name()).value_or(Value()).get_if<Object>();
  if (prototype == nullptr) throw Error{ErrorKind::Type, "Object has no prototype."};
  Object* instance = make_record(runtime, {{prototype_key, prototype}});
  task.push(instance);
  const Value constructor =
      inherited_property(task, instance, *runtime.symbol("constructor")->name()).value_or(Value());
  if (constructor.is<Function*>()) task.call(constructor.as<Function*>());
}

}  // namespace

void add_new(Vocabulary& words) {
  words.add({"new",
             "( class -- ... )",
             "Make an instance of the class's prototype, and call its constructor if it has one.",
             {"{'prototype': {'legs': 4}} new legs println", "4"}},
            [](Task& task, Object* type) { instantiate(task, *type); });
}

void add_object_words(Vocabulary& words) {
  words.add(
      {"keys", "( object -- object array )", "Give the object's own keys.", {"{'b': 1, 'a': 2} keys println", "b, a"}},
      [](Heap& heap, Object* object) {
        return std::tuple{object, map_properties(heap, *object, [](String* key, Value) { return key; })};
      });
  words.add({"values",
             "( object -- object array )",
             "Give the object's own values.",
             {"{'b': 1, 'a': 2} values println", "1, 2"}},
            [](Heap& heap, Object* object) {
              return std::tuple{object, Array::make(heap, object->values(heap))};
            });
  words.add({"entries",
             "( object -- object array )",
             "Give a [key, value] pair for each own property.",
             {"{'a': 1} entries >source println", R"([["a", 1]])"}},
            [](Heap& heap, Object* object) {
              const auto entry = [&](String* key, Value value) {
                return Array::make(heap, std::array<Value, 2>{key, value});
              };
              return std::tuple{object, map_properties(heap, *object, entry)};
            });
  words.add({"has?",
             "( key object -- object flag )",
             "Tell whether the object or its prototypes have the key.",
             {"'keys' {} has? println", "true"}},
            [](Task& task, String* key, Object* object) {
              return std::tuple{object, object->has_own(*key) || inherited_property(task, object, *key).has_value()};
            });
  words.add({"has-own?",
             "( key object -- object flag )",
             "Tell whether the object itself has the key.",
             {"'keys' {} has-own? println", "false"}},
            [](String* key, Object* object) {
              return std::tuple{object, object->has_own(*key)};
            });
  words.add({"@",
             "( key object -- object x )",
             "Give a property of the object or of its prototypes.",
             {"'a' {'a': 1} @ println", "1"}},
            peek_at_property, element_intrinsic<decltype(peek_at_property)>(Type::Object));
  words.add(
      {"!", "( x key object -- object )", "Set a property.", {"2 'b' {'a': 1} ! println", "a=1, b=2"}},
      [](Task& task, Value x, String* key, Object* object) { return object->with(task.runtime, key, x); },
      Intrinsic{Op::WithProperty});
  words.add(
      {"delete", "( key object -- object )", "Remove an own property.", {"'a' {'a': 1, 'b': 2} delete println", "b=2"}},
      [](Task& task, String* key, Object* object) {
        if (!object->has_own(*key)) no_such_property(task, object, *key);
        return object->without(task.runtime, *key);
      });
  words.add({"+",
             "( object object -- object )",
             "Set each property of the second in the first.",
             {"{'a': 1} {'a': 2, 'b': 3} + println", "a=2, b=3"}},
            [](Task& task, Object* left, Object* right) {
              Object* merged = &left->frozen(task.heap());
              for (std::size_t position = 0; position < right->size(); ++position) {
                merged = merged->with(task.runtime, right->key_at(position), right->value_at(task.heap(), position));
              }
              return merged;
            });
  add_new(words);
}

}  // namespace lw::plorth

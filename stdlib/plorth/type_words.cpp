// Global words that take a value of any type.
#include "runtime/values/equality.hpp"
#include "stdlib/plorth/number_text.hpp"
#include "stdlib/plorth/text_forms.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

const Prototypes& prototypes(const Task& task) { return task.scope().dialect.semantics().prototypes(); }

/// Plorth has one type for all numbers, and takes another dialect's undefined for null.
constexpr Type plorth_type(Type type) {
  if (type == Type::Integer || type == Type::UnifiedNumber) return Type::Real;
  return type == Type::Undefined ? Type::Null : type;
}

template <Type Wanted>
void add_type_test(Vocabulary& words, const WordDoc& doc) {
  Intrinsic test{.op = Op::IsType, .shuffles = {Op::Dup}};
  for (std::size_t index = 0; index < type_count; ++index) {
    if (plorth_type(static_cast<Type>(index)) == Wanted) test.types |= bit_of(static_cast<Type>(index));
  }
  words.add(
      doc,
      [](Value x) {
        return std::tuple{x, plorth_type(x.type()) == Wanted};
      },
      test);
}

template <Type Described>
constexpr auto type_object = [](Task& task) {
  return make_record(task.runtime, {{prototype_key, prototypes(task).of_type(Type::Object)},
                                    {"prototype", prototypes(task).of_type(Described)}});
};

constexpr auto prototype_of = [](Task& task, Value x) {
  Object* prototype = prototypes(task).of(x);
  return std::tuple{x, prototype == nullptr ? Value() : Value(prototype)};
};

bool is_instance(Task& task, Value x, Object& type) {
  const Value wanted = type.own(task.heap(), *task.runtime.symbol("prototype")->name()).value_or(Value());
  if (!wanted.is<Object*>()) return false;
  bool found = false;
  prototypes(task).for_each_link(prototypes(task).of(x), [&](Object& link) {
    found = &link == wanted.as<Object*>() || equal(task.heap(), &link, wanted);
    return !found && link.own_prototype() != nullptr;
  });
  return found;
}

void add_type_tests(Vocabulary& words) {
  constexpr std::string_view effect = "( x -- x flag )";
  add_type_test<Type::Array>(words, {"array?", effect, "Tell whether x is an array.", {"[] array? println", "true"}});
  add_type_test<Type::Boolean>(words,
                               {"boolean?", effect, "Tell whether x is a boolean.", {"0 boolean? println", "false"}});
  add_type_test<Type::Fault>(
      words, {"error?", effect, "Tell whether x is an error.", {"null type-error error? println", "true"}});
  add_type_test<Type::Null>(words, {"null?", effect, "Tell whether x is null.", {"null null? println", "true"}});
  add_type_test<Type::Real>(words, {"number?", effect, "Tell whether x is a number.", {"1.5 number? println", "true"}});
  add_type_test<Type::Object>(words,
                              {"object?", effect, "Tell whether x is an object.", {"[] object? println", "false"}});
  add_type_test<Type::Function>(words,
                                {"quote?", effect, "Tell whether x is a quote.", {"( 1 ) quote? println", "true"}});
  add_type_test<Type::String>(words,
                              {"string?", effect, "Tell whether x is a string.", {"'a' string? println", "true"}});
  add_type_test<Type::Symbol>(
      words, {"symbol?", effect, "Tell whether x is a symbol.", {"'a' >symbol symbol? println", "true"}});
  add_type_test<Type::Definition>(
      words, {"word?", effect, "Tell whether x is a word.", {"'a' >symbol ( ) >word word? println", "true"}});
  words.add({"typeof", "( x -- x name )", "Name the type of x.", {"1.5 typeof println", "number"}},
            [](Task& task, Value x) {
              return std::tuple{x, task.runtime.symbol(type_name(plorth_type(x.type())))->name()};
            });
}

void add_type_objects(Vocabulary& words) {
  constexpr std::string_view effect = "( -- object )";
  words.add({"array", effect, "The class of arrays.", {"[] array instance-of? println", "true"}},
            type_object<Type::Array>);
  words.add({"boolean", effect, "The class of booleans.", {"true boolean instance-of? println", "true"}},
            type_object<Type::Boolean>);
  words.add({"error", effect, "The class of errors.", {"1 error instance-of? println", "false"}},
            type_object<Type::Fault>);
  words.add({"number", effect, "The class of numbers.", {"1 number instance-of? println", "true"}},
            type_object<Type::Real>);
  words.add({"object", effect, "The class of objects.", {"{} object instance-of? println", "true"}},
            type_object<Type::Object>);
  words.add({"quote", effect, "The class of quotes.", {"( ) quote instance-of? println", "true"}},
            type_object<Type::Function>);
  words.add({"string", effect, "The class of strings.", {"'' string instance-of? println", "true"}},
            type_object<Type::String>);
  words.add({"symbol", effect, "The class of symbols.", {"'a' symbol instance-of? println", "false"}},
            type_object<Type::Symbol>);
  words.add({"word", effect, "The class of words.", {"( ) word instance-of? println", "false"}},
            type_object<Type::Definition>);
}

}  // namespace

void add_type_words(Vocabulary& words) {
  add_type_tests(words);
  add_type_objects(words);
  words.add({"proto",
             "( x -- x prototype )",
             "Give the prototype of x, or null.",
             {"{'__proto__': {'a': 1}} proto println", "a=1"}},
            prototype_of);
  words.add({"prototype", "( x -- x prototype )", "The same as proto.", {"null prototype null? println", "true"}},
            prototype_of);
  words.add({"instance-of?",
             "( x class -- x flag )",
             "Tell whether the class's prototype is in the chain of x.",
             {"{'prototype': {'a': 1}} dup new swap instance-of? println", "true"}},
            [](Task& task, Value x, Object* type) {
              return std::tuple{x, is_instance(task, x, *type)};
            });
  add_new(words);

  words.add({"=", "( x y -- flag )", "Tell whether two values have the same content.", {"[1] [1.0] = println", "true"}},
            Op::Equal);
  words.add({"!=", "( x y -- flag )", "Tell whether two values differ.", {"1 '1' != println", "true"}}, Op::NotEqual);

  words.add({">boolean",
             "( x -- flag )",
             "Give false for null and false, and true for all else.",
             {"0 >boolean println", "true"}},
            [](Value x) { return x.is<Boolean>() ? x : Value(plorth_type(x.type()) != Type::Null); });
  words.add({">string", "( x -- string )", "Give the text that print writes.", {"[1, 'a'] >string println", "1, a"}},
            [](Task& task, Value x) {
              if (x.is_number() && prints_as_integer(Number(x))) return task.runtime.numeral(Number(x).truncated());
              return x.is<String*>() ? x.as<String*>() : task.runtime.string(to_string(task.heap(), x));
            });
  words.add({">source",
             "( x -- string )",
             "Give the text of x as a program would write it.",
             {"[1, 'a'] >source println", R"([1, "a"])"}},
            [](Task& task, Value x) { return task.runtime.string(to_source(task.heap(), x)); });
}

}  // namespace lw::plorth

// Making errors, and looking into them.
#include "core/text/utf8.hpp"
#include "runtime/values/fault.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

template <ErrorKind Kind>
constexpr auto make_error = [](Task& task, Value message) {
  if (!message.is<String*>() && !message.is<Null>()) task.wrong_type(Type::String, message);
  return task.heap().make<Fault>(Error{Kind, std::string(message.is<Null>() ? "" : message.as<String*>()->view())});
};

std::int64_t code_of(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::Syntax: return 1;
    case ErrorKind::Reference: return 2;
    case ErrorKind::Type: return 3;
    case ErrorKind::Value: return 4;
    case ErrorKind::Range: return 5;
    case ErrorKind::Import: return 6;
    case ErrorKind::Io: return 7;
    default: return 100;
  }
}

Value position_of(Runtime& runtime, const Place& place) {
  if (!place) return Null{};
  return make_record(runtime, {{"filename", runtime.string(utf8::repair(place.file()))},
                               {"line", Value::integer(place.position().line)},
                               {"column", Value::integer(place.position().column)}});
}

}  // namespace

void add_error_makers(Vocabulary& words) {
  constexpr std::string_view effect = "( message -- error )";
  words.add({"type-error",
             effect,
             "Make a Type error. The message may be null.",
             {"'oh' type-error println", "Type error: oh"}},
            make_error<ErrorKind::Type>);
  words.add({"value-error",
             effect,
             "Make a Value error. The message may be null.",
             {"null value-error println", "Value error"}},
            make_error<ErrorKind::Value>);
  words.add(
      {"range-error", effect, "Make a Range error. The message may be null.", {"'oh' range-error code println", "5"}},
      make_error<ErrorKind::Range>);
  words.add({"unknown-error",
             effect,
             "Make an Unknown error. The message may be null.",
             {"'oh' unknown-error code println", "100"}},
            make_error<ErrorKind::Unknown>);
}

void add_error_words(Vocabulary& words) {
  words.add({"code",
             "( error -- error n )",
             "Give the number of the error's kind.",
             {"( nonsense ) ( code println ) try", "2"}},
            [](Fault* fault) {
              return std::tuple{fault, code_of(fault->error.kind)};
            });
  words.add(
      {"message", "( error -- error string )", "Give the message, or null.", {"'oh' type-error message println", "oh"}},
      [](Task& task, Fault* fault) {
        const std::string& message = fault->error.message;
        return std::tuple{fault, message.empty() ? Value() : Value(task.runtime.string(message))};
      });
  words.add({"position",
             "( error -- error object )",
             "Give the filename, line and column of the fault, or null.",
             {"( nonsense ) ( position 'column' swap @ println ) try", "3"}},
            [](Task& task, Fault* fault) {
              return std::tuple{fault, position_of(task.runtime, fault->error.place)};
            });
  words.add(
      {"throw", "( error -- )", "Throw the error.", {"( 'oh' type-error throw ) ( println ) try", "Type error: oh"}},
      Op::Throw);
}

}  // namespace lw::plorth

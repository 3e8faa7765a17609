// Constants, and the forms that work out their parts and then do one thing with them.
#include <fmt/core.h>

#include <charconv>

#include "dialects/forms/emitter.hpp"
#include "dialects/forms/natives.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/js_values/numerals.hpp"

namespace lw::forms {
namespace {

/// An instruction, a native word, or an instruction with that word as its fallback.
struct Operation {
  Form form;
  Op op;
  NativeFunction native = nullptr;
};

constexpr Operation operations[] = {
    {Form::Not, Op::Not},
    {Form::Add, Op::Add},
    {Form::AddOrConcatenate, Op::Add, natives::add_or_concatenate},
    {Form::Subtract, Op::Subtract},
    {Form::Multiply, Op::Multiply},
    {Form::Negate, Op::Multiply},
    {Form::Divide, Op::Divide},
    {Form::Less, Op::Less},
    {Form::Greater, Op::Greater},
    {Form::LessOrEqual, Op::LessEqual},
    {Form::GreaterOrEqual, Op::GreaterEqual},
    {Form::Same, Op::Same},
    {Form::NotSame, Op::NotSame},
    {Form::Equal, Op::Equal},
    {Form::NotEqual, Op::NotEqual},
    {Form::Length, Op::Length, natives::length},
    {Form::Element, Op::GetElement, natives::element},
    {Form::SetElement, Op::SetElement, natives::set_element},
    {Form::AddElement, Op::CallNative, natives::add_element},
    {Form::RemoveElement, Op::CallNative, natives::remove_element},
    {Form::HasProperty, Op::CallNative, natives::has_property},
    {Form::ClassOf, Op::CallNative, natives::class_of_value},
    {Form::Print, Op::CallNative, natives::print},
    {Form::Write, Op::CallNative, natives::write},
    {Form::Text, Op::CallNative, natives::text},
    {Form::Echo, Op::CallNative, natives::echo},
    {Form::ToSymbol, Op::CallNative, natives::to_symbol},
    {Form::Throw, Op::CallNative, natives::throw_value},
    {Form::Import, Op::CallNative, natives::load_module},
};

Value number_in(const Expression& constant, Rule numbers) {
  std::string_view digits = constant.text(0);
  const double real = digits.empty() ? js::not_a_number : js::parse_number(digits);
  if (std::isnan(real))
    throw Error{ErrorKind::Syntax, (*constant.tree)[0].from.place, fmt::format("`{}' is not a number.", digits)};
  if (numbers == Rule::UnifiedNumbers) return UnifiedNumber{real};
  if (digits.starts_with('+')) digits.remove_prefix(1);
  const bool is_hexadecimal = digits.starts_with("0x") || digits.starts_with("0X");
  const char* end = digits.data() + digits.size();
  std::int64_t whole = 0;
  const auto [stop, failure] =
      std::from_chars(digits.data() + (is_hexadecimal ? 2 : 0), end, whole, is_hexadecimal ? 16 : 10);
  return failure == std::errc{} && stop == end ? Value(whole) : Value(real);
}

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const bool is_escape = text[index] == '\\' && index + 1 < text.size();
    const std::size_t control = is_escape ? std::string_view("ntr").find(text[++index]) : std::string_view::npos;
    plain += control == std::string_view::npos ? text[index] : "\n\t\r"[control];
  }
  return plain;
}

std::int64_t types_named(const Expression& test, Rule numbers) {
  constexpr std::int64_t reals = bit_of(Type::Real) | bit_of(Type::UnifiedNumber);
  constexpr std::int64_t all_numbers = reals | bit_of(Type::Integer);
  const std::pair<std::string_view, std::int64_t> types[] = {
      {"null", bit_of(Type::Null)},
      {"undefined", bit_of(Type::Undefined)},
      {"boolean", bit_of(Type::Boolean)},
      {"number", all_numbers},
      {"integer", numbers == Rule::Strict ? bit_of(Type::Integer) : 0},
      {"real", numbers == Rule::Strict ? reals : all_numbers},
      {"string", bit_of(Type::String)},
      {"symbol", bit_of(Type::Symbol)},
      {"list", bit_of(Type::Array)},
      {"object", bit_of(Type::Object)},
      {"function", bit_of(Type::Function)}};
  for (const auto& [name, bits] : types) {
    if (name == test.text(1)) return bits;
  }
  throw wrong_form(*test.tree, fmt::format("There is no type `{}'.", test.text(1)));
}

Value constant_of(const Expression& constant, FormDialect& dialect) {
  Runtime& runtime = dialect.runtime;
  switch (constant.form) {
    case Form::Number: return number_in(constant, dialect.conventions.numbers);
    // Equal constants are then one String, and compare at once.
    case Form::String: return runtime.symbol(constant.text(0))->name();
    case Form::EscapedString: return runtime.symbol(unescaped(constant.text(0)))->name();
    case Form::Symbol: return runtime.symbol(constant.text(0));
    case Form::True: return true;
    case Form::False: return false;
    case Form::Undefined: return Undefined{};
    case Form::Library:
      if (const Signature* word = find_library_signature(constant.text(0))) return dialect.library_function(*word);
      throw wrong_form(*constant.tree, fmt::format("The common library has no word `{}'.", constant.text(0)));
    default: return Null{};
  }
}

}  // namespace

[[gnu::noinline]] void Emitter::constant(const Expression& expression, Use use) {
  const Value checked = constant_of(expression, dialect_);
  if (use == Use::Effect) return;
  code_.at(expression.place());
  push(checked);
  give(use);
}

[[gnu::noinline]] void Emitter::operation(const Expression& expression, Use use) {
  values(expression.parts);
  operate(expression);
  expression.gives == Gives::Value ? give(use, expression.parts.size()) : give_nothing(use, expression.parts.size());
}

[[gnu::noinline]] void Emitter::operate(const Expression& expression) {
  const Form form = expression.form;
  const std::string_view name = expression.tree->text;
  code_.at(expression.place());
  if (form == Form::Is) return instruction(Op::IsType, 0, types_named(expression, conventions_.numbers));
  if (form == Form::LibraryWord) return emit_word(code_, *find_signature(name)->word, scope_.runtime);

  if (form == Form::Negate)
    push(conventions_.numbers == Rule::Strict ? Value(std::int64_t{-1}) : Value(UnifiedNumber{-1}));
  if (form == Form::Print || form == Form::Write || form == Form::Text) push(Value::integer(expression.parts.size()));
  if (form == Form::SetElement) code_.emit(Op::Dup).emit(Op::Keep);
  const Operation& found = *std::find_if(std::begin(operations), std::end(operations),
                                         [&](const Operation& each) { return each.form == form; });
  const Operand word = found.native == nullptr ? Operand() : Operand(dialect_.native_function(name, found.native));
  instruction(found.op, form == Form::AddOrConcatenate ? joins_strings : 0, word, conventions_.rule_for(found.op));
  if (form == Form::SetElement) code_.emit(Op::Drop).emit(Op::Restore);
  if (form == Form::Import) emit_adoption(code_, scope_.runtime);
}

[[gnu::noinline]] void Emitter::collection(const Expression& expression, Use use) {
  const auto count = static_cast<int>(expression.parts.size());
  values(expression.parts);
  code_.at(expression.place());
  if (expression.form == Form::List) {
    instruction(Op::MakeArray, count, Array::make(heap_, {}, Mutability::Mutable));
    return give(use, expression.parts.size());
  }
  auto* layout = heap_.make<Object>(Mutability::Mutable);
  for (const Tree* property : expression.tree->parts) {
    String* name = key(text_of((*property)[0]));
    if (layout->has_own(*name))
      throw Error{ErrorKind::Syntax, (*property)[0].from.place,
                  fmt::format("The key `{}' is given twice.", name->view())};
    layout->set(scope_.runtime, name, Null{});
  }
  const bool has_prototype = layout->receiver_class() != ReceiverClass::PlainObject;
  for (int kept = 0; has_prototype && kept < count; ++kept) instruction(Op::Keep);
  instruction(has_prototype ? Op::BuildObject : Op::MakeObject, count, layout);
  give(use, expression.parts.size());
}

[[gnu::noinline]] void Emitter::property(const Expression& expression, Use use) {
  if (expression.form == Form::Inherited) {
    find_method(expression);
    native("bind", natives::bind_method);
    return give(use, 2);
  }
  values(expression.parts);
  code_.at((*expression.tree)[1].from.place);
  String* name = key(expression.text(1));
  if (expression.form == Form::Property) {
    instruction(Op::GetProperty, 0, heap_.make<PropertyCache>(name, natives::missing_property));
    return give(use, 1);
  }
  if (use != Use::Effect) instruction(Op::Tuck);
  instruction(Op::Swap);
  auto* cache = heap_.make<PropertyCache>(name, natives::add_property);
  cache->adds_key = !is_prototype_key(*name);
  instruction(Op::SetProperty, 0, cache);
  use == Use::Effect ? give_nothing(use, 2) : give(use, 2);
}

}  // namespace lw::forms

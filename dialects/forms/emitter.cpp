#include "dialects/forms/emitter.hpp"

#include "dialects/forms/natives.hpp"
#include "dialects/room_to_compile.hpp"
#include "runtime/runtime.hpp"

namespace lw::forms {
namespace {

const Expression& first_operand(const Expression& link) {
  return link.form == Form::Call && names_method(link[0]) ? link[0][0] : link[0];
}

}  // namespace

Emitter::Emitter(FormDialect& dialect, Scope& scope, const Closure& closure, const Expression& whole, Nesting& nesting)
    : dialect_(dialect),
      conventions_(dialect.conventions),
      scope_(scope),
      heap_(scope.runtime.heap),
      closure_(closure),
      whole_(whole),
      nesting_(nesting),
      code_(std::string(closure.outer == nullptr ? "the top level" : closure.name)) {
  code_.at(whole.tree->from.extent);
}

Function* Emitter::emit_program() {
  if (closure_.room > 0) instruction(Op::KeepNulls, static_cast<int>(closure_.room));
  mark_statement(whole_.tree->from.extent);
  emit(whole_, Use::Effect);
  return finish({});
}

Function* Emitter::emit_closure() {
  const std::size_t inputs = closure_.input_count + closure_.captures.size();
  if (inputs > 0) instruction(Op::KeepInputs, static_cast<int>(inputs));
  if (const std::size_t others = closure_.room - closure_.input_count; others > 0)
    instruction(Op::KeepNulls, static_cast<int>(others));
  if (checks_stack()) instruction(Op::KeepDepth);
  for (const auto& [variable, position] : closure_.capture_positions)
    positions_[variable] = static_cast<int>(closure_.input_count + position);
  for (const Variable* variable : closure_.captures) describe(*variable, true);
  enter(*whole_.block, closure_.input_count, true);
  mark_statement(whole_.tree->from.extent);  // So that each call starts with one, even if its body is empty.
  body(whole_, 0, closure_.arity.is_known() ? Use::Result : Use::Effect);
  return finish(closure_.arity);
}

Function* Emitter::finish(Arity arity) {
  for (const std::size_t open : open_variables_)
    debug_info_->variables[open].end_instruction = static_cast<std::uint32_t>(code_.size());
  code_.at(whole_.tree->from.extent);
  if (!arity.is_known()) forget_down_to(0);
  auto* code = heap_.make<Code>(code_.finish(), &scope_);
  if (dialect_.is_prelude(scope_)) {
    code->built_into = &dialect_;
    debug_info_->statements.clear();  // The tools pass over it.
  }
  debug_info_->gives_result = arity.is_known();
  code->debug_info = std::move(debug_info_);
  return heap_.make<Function>(code, arity);
}

void Emitter::emit(const Expression& expression, Use use) {
  if (&expression == ready_operand_) return give(use);
  nesting_.enter(expression.tree->from);
  is_link(expression) ? chain(expression, use) : emit_form(expression, use);
  nesting_.leave();
}

[[gnu::noinline]] void Emitter::chain(const Expression& last, Use use) {
  const Expression* operand = &last;
  for (; is_link(*operand); operand = &first_operand(*operand)) links_.push_back(operand);
  value(*operand);
  while (operand != &last) {
    ready_operand_ = std::exchange(operand, links_.back());
    links_.pop_back();
    --depths_.temporaries;  // The link counts it again, when it asks for it.
    emit_form(*operand, operand == &last ? use : Use::Value);
  }
}

void Emitter::emit_form(const Expression& expression, Use use) {
  switch (expression.form) {
    case Form::Number:
    case Form::String:
    case Form::EscapedString:
    case Form::Symbol:
    case Form::True:
    case Form::False:
    case Form::Null:
    case Form::Undefined:
    case Form::Library: return constant(expression, use);
    case Form::Once: return once(expression, use);
    case Form::Get:
    case Form::BuiltIn: return variable(expression, use);
    case Form::Set:
    case Form::SetOrDefine:
    case Form::Define: return assignment(expression, use);
    case Form::Do: return body(expression, 0, use);
    case Form::Block:
    case Form::Let: return scoped(expression, use);
    case Form::If: return conditional(expression, use);
    case Form::And:
    case Form::Or: return short_circuit(expression, use);
    case Form::While:
    case Form::Each: return loop(expression, use);
    case Form::Named: return named(expression, use);
    case Form::Sections: return sections(expression, use);
    case Form::Break:
    case Form::Continue:
    case Form::Goto: return jump(expression, use);
    case Form::Return: return return_from_closure(expression, use);
    case Form::Try: return try_catch(expression, use);
    case Form::Function:
    case Form::Method:
    case Form::Quote: return closure(expression, use);
    case Form::Call:
    case Form::Apply: return call(expression, use);
    case Form::Class: return class_definition(expression, use);
    case Form::Push:
    case Form::Pop:
    case Form::Run: return on_stack(expression, use);
    case Form::Instruction: return named_instruction(expression, use);
    case Form::List:
    case Form::Object: return collection(expression, use);
    case Form::Property:
    case Form::SetProperty:
    case Form::Inherited: return property(expression, use);
    default: return operation(expression, use);
  }
}

void Emitter::values(std::span<const Expression* const> expressions) {
  for (const Expression* each : expressions) value(*each);
}

void Emitter::body(const Expression& parent, std::size_t first, Use use) {
  if (first == parent.parts.size()) return give_nothing(use);
  for (std::size_t index = first; index < parent.parts.size(); ++index)
    statement(parent[index], index + 1 == parent.parts.size() ? use : Use::Effect, parent);
}

/// The forms that one template has made share their extent, and so are one statement.
void Emitter::statement(const Expression& expression, Use use, const Expression& parent) {
  const Span own = expression.tree->from.extent;
  const Span around = parent.tree->from.extent;
  if (use != Use::Value && (own.begin != around.begin || own.end != around.end)) mark_statement(own);
  emit(expression, use);
}

/// Of statements that start at one instruction, as a block and its first do, the innermost counts.
void Emitter::mark_statement(Span extent) {
  if (extent.begin == extent.end) return;
  std::vector<DebugInfo::Statement>& statements = debug_info_->statements;
  const auto here = static_cast<std::uint32_t>(code_.size());
  if (!statements.empty() && statements.back().first_instruction == here) statements.pop_back();
  statements.push_back({here, extent});
}

void Emitter::give(Use use, std::size_t taken) {
  depths_.temporaries -= static_cast<int>(taken);
  if (use == Use::Value) ++depths_.temporaries;
  if (use == Use::Effect) instruction(Op::Drop);
  if (use != Use::Result) return;
  for (int left = depths_.temporaries; left > 0; --left) instruction(Op::Nip);
  if (checks_stack()) {
    instruction(Op::PushKept, depths_.kept - 1 - static_cast<int>(closure_.room + closure_.captures.size()));
    native("check stack", natives::check_stack);
  }
  forget_down_to(0);
  instruction(Op::Return);
}

void Emitter::give_nothing(Use use, std::size_t taken) {
  depths_.temporaries -= static_cast<int>(taken);
  if (use == Use::Effect) return;
  instruction(Op::PushNull);
  give(use);
}

[[gnu::noinline]] void Emitter::instruction(Op op, int immediate, Operand operand, Rule rule) {
  const Instruction made{.op = op, .operand = operand, .immediate = immediate, .rule = rule};
  check_room_to_compile(heap_, code_.size());
  code_.emit(made);
  depths_.kept += made.kept_change();
}

/// For a way out. The code that follows still has those values.
[[gnu::noinline]] void Emitter::forget_down_to(int kept) {
  if (depths_.kept > kept) code_.emit_with(Op::Forget, depths_.kept - kept);
}

void Emitter::native(std::string_view name, NativeFunction function) {
  instruction(Op::CallNative, 0, dialect_.native_function(name, function));
}

[[gnu::noinline]] void Emitter::push(Value constant) { code_.emit(push_instruction(constant)); }

/// Keys that are one String compare at once.
String* Emitter::key(std::string_view name) const { return scope_.runtime.symbol(name)->name(); }

}  // namespace lw::forms

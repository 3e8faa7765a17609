#include "tools/api/bridge.hpp"

#include <algorithm>

#include "core/report.hpp"
#include "core/text/split.hpp"
#include "dialects/forms/form_dialect.hpp"
#include "runtime/dialect/semantics.hpp"

namespace lw::api {
namespace {

static_assert(static_cast<int>(Error::Kind::Interrupt) == static_cast<int>(ErrorKind::Interrupt));

using Native = std::function<void(Stack&)>;

/// The runtime's own natives cannot capture, so the user's function travels on the stack.
struct NativeHandle final : Handle {
  NativeHandle(const Word& native, Holder& values, std::shared_ptr<const Word> keeper)
      : word(native), holder(values), owner(std::move(keeper)) {}

  [[nodiscard]] std::string describe() const override { return word.name; }

  const Word& word;
  Holder& holder;
  std::shared_ptr<const Word> owner;
};

void call_native(Task& task) {
  const auto& native = *static_cast<NativeHandle*>(task.pop<Handle*>());
  Stack::State state{task, task.scope().dialect, native.holder, true};
  Stack stack(state);
  call_user([&] { std::get<Native>(native.word.body)(stack); });
  if (!state.next_call) return;
  for (const Value& input : state.next_call->inputs) task.push(input);
  task.call(state.next_call->function);
}

Function* instruction_function(const Word& word, Op op, Dialect& dialect) {
  Instruction instruction = to_internal(op);
  if (const auto* language = as_form_dialect(dialect); language != nullptr && instruction.rule == Rule::Strict)
    instruction.rule = language->conventions.rule_for(instruction.op);
  if (instruction.rule == Rule::Strict)
    return make_function(dialect.runtime, lw::Word{{.name = word.name}, instruction.op});
  Builder code(word.name);
  return make_function(dialect.runtime.heap, code.emit(instruction));
}

Function* native_function(const Word& word, Holder& holder, std::shared_ptr<const Word> owner) {
  Runtime& runtime = holder.runtime;
  Builder code(word.name);
  code.emit(lw::Op::PushObject, runtime.heap.make<NativeHandle>(word, holder, std::move(owner)))
      .emit(lw::Op::CallNative, make_native(runtime, word.name, call_native));
  return make_function(runtime.heap, code);
}

/// Unknown unless the effect is plain: it has `--` in brackets, and only names before that.
Arity arity_of(std::string_view effect) {
  effect = trim(effect);
  const std::size_t dashes = effect.find("--");
  if (!effect.starts_with('(') || !effect.ends_with(')') || dashes == std::string_view::npos) return {};
  const std::string_view inputs = effect.substr(1, dashes - 1);
  if (inputs.find_first_of("()[]{}|?*") != std::string_view::npos || inputs.find("..") != std::string_view::npos ||
      inputs.find("…") != std::string_view::npos)
    return {};
  const std::vector<std::string_view> names = split(inputs, ' ');
  const auto count = std::count_if(names.begin(), names.end(), [](std::string_view name) { return !name.empty(); });
  return {static_cast<std::uint16_t>(std::min<std::ptrdiff_t>(count, Arity::unknown))};
}

/// Apply calls the word, and makes one result of what it leaves. So a word that belies its effect does no harm.
Function* with_arity(Function* word, Arity arity, Dialect& dialect) {
  const int count = arity.parameters;
  Builder code(word->code->ir.name);
  if (count > 0) code.emit_with(lw::Op::KeepInputs, count);
  code.emit(lw::Op::PushObject, word);
  for (int slot = count - 1; slot >= 0; --slot) code.emit_with(lw::Op::PushKept, slot);
  if (count > 0) code.emit_with(lw::Op::Forget, count);
  code.emit_with(lw::Op::Apply, count).emit(lw::Op::Nip);
  Heap& heap = dialect.runtime.heap;
  auto* body = heap.make<lw::Code>(code.finish(), &dialect.semantics().spare_scope());
  body->built_into = &dialect;
  return heap.make<Function>(body, arity);
}

}  // namespace

Instruction to_internal(Op op) {
  using namespace op_names;  // NOLINT(google-build-using-namespace)
  const Instruction IsFalsy{.op = Not, .rule = Rule::EmptyIsFalsy};
  switch (op) {
#define LW_API_CASE(name) \
  case Op::name: return Instruction{name};
    LW_API_OPS(LW_API_CASE)
#undef LW_API_CASE
  }
  throw lw::Error{ErrorKind::Unknown, fmt::format("Invalid IR: there is no instruction {}.", static_cast<int>(op))};
}

Error to_public(const lw::Error& error) {
  Error result{.kind = static_cast<Error::Kind>(error.kind), .message = error.message, .report = report(error)};
  if (error.place) {
    result.file = error.place.file();
    result.line = error.place.position().line;
    result.column = error.place.position().column;
  }
  return result;
}

lw::forms::FormDialect* as_form_dialect(Dialect& dialect) { return dynamic_cast<lw::forms::FormDialect*>(&dialect); }

Function* function_of(const Word& word, Dialect& dialect, Holder& holder, std::shared_ptr<const Word> owner) {
  const Op* op = std::get_if<Op>(&word.body);
  Function* function =
      op != nullptr ? instruction_function(word, *op, dialect) : native_function(word, holder, std::move(owner));
  const Arity arity = as_form_dialect(dialect) == nullptr ? Arity{} : arity_of(word.effect);
  return arity.is_known() ? with_arity(function, arity, dialect) : function;
}

WordGroup docs_of(const std::vector<Word>& words) {
  WordGroup group{"built-in words", {}};
  for (const Word& word : words) group.words.push_back({word.name, word.effect, word.doc, {}});
  return group;
}

}  // namespace lw::api

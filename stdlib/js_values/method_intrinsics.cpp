#include "stdlib/js_values/method_intrinsics.hpp"

#include "runtime/words/formula.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::js {
namespace {

/// A method that an instruction stands for.
struct MethodIntrinsic {
  Methods (*table)();
  std::string_view name;
  int argument_count;
  Op op;
};

constexpr auto method_intrinsics = std::to_array<MethodIntrinsic>({
    {array_methods, "push", 1, Op::AppendElement},
    {array_methods, "pop", 0, Op::RemoveLast},
    {array_methods, "shift", 0, Op::RemoveFirst},
    {array_methods, "at", 1, Op::GetElement},
    {string_methods, "at", 1, Op::GetElement},
    {string_methods, "charAt", 1, Op::GetElement},
    {string_methods, "charCodeAt", 1, Op::CharacterCode},
    {string_methods, "codePointAt", 1, Op::CharacterCode},
    {math_functions, "abs", 1, Op::Absolute},
    {math_functions, "floor", 1, Op::Floor},
    {math_functions, "sqrt", 1, Op::SquareRoot},
    {math_functions, "min", 2, Op::Minimum},
    {math_functions, "max", 2, Op::Maximum},
});

/// A function of `Math` has no use for its receiver, and the instructions for numbers take none.
constexpr bool takes_receiver(const MethodIntrinsic& intrinsic) { return info(intrinsic.op).family != Family::Number; }

/// The arguments stay where they were on the stack, which the method does not touch.
void call_on_stack(Task& task, const Method& method, int argument_count, bool has_receiver) {
  const std::span<const Value> arguments = task.top_values(static_cast<std::size_t>(argument_count));
  task.stack.top -= argument_count;
  const Value receiver = has_receiver ? task.pop() : Value();
  task.push(run_method(method, {task, receiver, method.name, arguments}));
}

template <std::size_t Index>
void fall_back_on_method(Task& task) {
  constexpr MethodIntrinsic intrinsic = method_intrinsics[Index];
  call_on_stack(task, *find_method(intrinsic.table(), intrinsic.name), intrinsic.argument_count,
                takes_receiver(intrinsic));
}

/// A word written in C++ can hold no state, so each intrinsic needs a fallback word of its own.
template <std::size_t... Index>
constexpr auto fallback_words(std::index_sequence<Index...> /*all*/) {
  return std::array<NativeFunction, sizeof...(Index)>{fall_back_on_method<Index>...};
}

struct KnownCall final : HeapObject {
  KnownCall(const Method& called, int count) : method(called), argument_count(count) {}

  [[nodiscard]] std::string describe() const override { return std::string(method.name); }

  Method method;
  int argument_count;
};

/// ( receiver x... call -- result )
void make_known_call(Task& task) {
  const KnownCall& call = *task.pop().raw().as<KnownCall*>();
  call_on_stack(task, call.method, call.argument_count, true);
}

/// ( receiver list call -- result )
void make_known_call_with_list(Task& task) {
  const Method& method = task.pop().raw().as<KnownCall*>()->method;
  auto* list = task.pop<Array*>();
  const Value receiver = task.pop();
  task.push(run_method(method, {task, receiver, method.name, arguments_in(task.heap(), *list, receiver)}));
}

}  // namespace

Alternative call_with_items(Runtime& runtime, const Method& method, int argument_count) {
  constexpr auto fallbacks = fallback_words(std::make_index_sequence<method_intrinsics.size()>());
  for (std::size_t index = 0; index < method_intrinsics.size(); ++index) {
    const MethodIntrinsic& intrinsic = method_intrinsics.at(index);
    if (intrinsic.argument_count != argument_count || intrinsic.name != method.name ||
        find_method(intrinsic.table(), intrinsic.name)->run != method.run)
      continue;
    const Instruction last{.op = intrinsic.op,
                           .operand = make_native(runtime, method.name, fallbacks.at(index)),
                           .rule = info(intrinsic.op).rule == RuleKind::Numbers ? number_rule : Rule::Strict};
    if (takes_receiver(intrinsic)) return {{}, {last}};
    return argument_count == 1 ? Alternative{{}, {{Op::Nip}, last}} : Alternative{{}, {{Op::Rot}, {Op::Drop}, last}};
  }
  if (method.formula != nullptr && argument_count == 1) {
    Alternative on_number = computing(runtime.heap, method.name, method.formula);
    on_number.body.insert(on_number.body.begin(), {Op::Nip});
    return on_number;
  }
  return {{},
          {{Op::PushObject, runtime.heap.make<KnownCall>(method, argument_count)},
           {Op::CallNative, make_native(runtime, "method", make_known_call)}}};
}

Alternative call_with_list(Runtime& runtime, const Method& method) {
  return {{{Op::Peek}, {Op::IsType, bit_of(Type::Array)}},
          {{Op::PushObject, runtime.heap.make<KnownCall>(method, 0)},
           {Op::CallNative, make_native(runtime, "method", make_known_call_with_list)}}};
}

Alternative replacing_one_item(Runtime& runtime) {
  constexpr NativeFunction splice = [](Task& task) {
    const Value item = task.pop();
    task.push(UnifiedNumber{1});
    task.push(item);
    call_on_stack(task, *find_method(array_methods(), "splice"), 3, true);
  };
  return {{{Op::Peek, {}, 1}, {Op::PushUnified, 1.0}, {Op::Same}},
          {{Op::Nip}, {Op::SetElement, make_native(runtime, "splice", splice)}}};
}

Alternative computing(Heap& heap, std::string_view name, double (*formula)(double)) {
  return {{{Op::Peek}, {Op::IsType, bit_of(Type::UnifiedNumber)}}, {{Op::Compute, heap.make<Formula>(name, formula)}}};
}

}  // namespace lw::js

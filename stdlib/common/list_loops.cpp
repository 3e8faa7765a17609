// The words of lw/list that call a function for each element. They are written in IR.
#include "runtime/code/code.hpp"
#include "stdlib/common/crossing.hpp"
#include "stdlib/common/order.hpp"
#include "stdlib/common/words.hpp"

namespace lw::common {
namespace {

/// What every such word has on the kept stack.
enum Slot : int { DepthSlot, ElementSlot, ResultSlot, FunctionSlot, ListSlot, SlotCount };

/// A function with an arity would pop just its parameters, however many arguments it has been given. If they differ,
/// the result calls it through Apply, which gathers a rest parameter or else fails.
Function* taking(int count, Function& function, Heap& heap) {
  if (!function.arity.is_known() || function.arity.is_exactly(count)) return &function;
  Builder code("a call of a function");
  code.emit_with(Op::KeepInputs, count).emit(Op::PushObject, &function);
  for (int slot = count - 1; slot >= 0; --slot) code.emit_with(Op::PushKept, slot);
  code.emit_with(Op::Forget, count).emit_with(Op::Apply, count).emit(Op::Nip);
  return make_function(heap, code);
}

/// ( list f result -- )
template <int ArgumentCount = 1>
void emit_start(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "check inputs", [](Task& task, Value list, Value f, Value result) {
    // The function may change a mutable list, so the loop goes through a copy.
    Array* steady = Array::make(task.heap(), as_list(task, list).items(task.heap()));
    return std::tuple{Value(), result, taking(ArgumentCount, as_function(task, f), task.heap()), steady};
  });
  code.emit(Op::Keep).emit(Op::Keep).emit(Op::Keep).emit(Op::Keep).emit(Op::KeepDepth);
}

/// ( list f -- ) with a new list as the result.
void emit_start_collecting(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "results", [](Heap& heap) { return new_list(heap); });
  emit_start(code, runtime);
}

/// Calls the function, and leaves just its result. Many of Plorth's words leave their input under their result, and so
/// does a quote such as `( length )`.
void emit_call(Builder& code, Runtime& runtime) {
  code.emit_with(Op::CallKept, FunctionSlot).emit_with(Op::PushKept, DepthSlot);
  emit_native(code, runtime, "take the result", [](Task& task, std::int64_t depth) {
    const auto before = static_cast<std::size_t>(depth);
    if (task.depth() <= before) throw Error{ErrorKind::Range, "The function has left no result."};
    const Value result = task.top();
    task.stack.top = task.stack.floor + before;
    return result;
  });
}

/// Pushes the function's result for the next element, or jumps.
void emit_next_result(Builder& code, Runtime& runtime, Label done) {
  code.emit_with(Op::NextElement, ListSlot, done).emit(Op::Dup).emit_with(Op::SetKept, ElementSlot);
  emit_call(code, runtime);
}

void emit_end(Builder& code) { code.emit_with(Op::PushKept, ResultSlot).emit_with(Op::Forget, SlotCount); }

void emit_collect_results(Builder& code, Runtime& runtime) {
  emit_start_collecting(code, runtime);
  code.loop([&](Label done) {
    emit_next_result(code, runtime, done);
    code.emit_with(Op::AppendKept, ResultSlot);
  });
}

void emit_map(Builder& code, Runtime& runtime) {
  emit_collect_results(code, runtime);
  emit_end(code);
}

void emit_sort_by(Builder& code, Runtime& runtime) {
  emit_collect_results(code, runtime);
  emit_end(code.emit_with(Op::PushKept, ListSlot));
  emit_native(code, runtime, "sort", [](Task& task, Array* list, Array* keys) {
    return sorted_by_keys(task, list->elements, keys->elements);
  });
}

void emit_filter(Builder& code, Runtime& runtime) {
  emit_start_collecting(code, runtime);
  code.loop([&](Label done) {
    const Label skip = code.label();
    emit_next_result(code, runtime, done);
    code.emit(Op::JumpUnless, Rule::EmptyIsFalsy, skip);
    code.emit_with(Op::PushKept, ElementSlot).emit_with(Op::AppendKept, ResultSlot).place(skip);
  });
  emit_end(code);
}

void emit_fold(Builder& code, Runtime& runtime) {
  emit_start<2>(code.emit(Op::Swap), runtime);
  code.loop([&](Label done) {
    code.emit_with(Op::NextElement, ListSlot, done).emit_with(Op::PushKept, ResultSlot).emit(Op::Swap);
    emit_call(code, runtime);
    code.emit_with(Op::SetKept, ResultSlot);
  });
  emit_end(code);
}

void emit_each(Builder& code, Runtime& runtime) {
  emit_start(code.emit(Op::PushNull), runtime);
  code.loop([&](Label done) {
    code.emit_with(Op::NextElement, ListSlot, done).emit_with(Op::CallKept, FunctionSlot);
    emit_native(code.emit_with(Op::PushKept, DepthSlot), runtime, "drop results", [](Task& task, std::int64_t depth) {
      task.stack.top = task.stack.floor + std::min(task.depth(), static_cast<std::size_t>(depth));
    });
  });
  code.emit_with(Op::Forget, SlotCount);
}

/// Stops at the first result on which `jump` jumps, and gives what `on_hit` pushes. If there is none, it gives
/// `otherwise`.
void emit_search(Builder& code, Runtime& runtime, Op jump, const Instruction& on_hit, Value otherwise) {
  const Label none = code.label();
  emit_start(code.emit(push_instruction(otherwise)), runtime);
  code.loop([&](Label hit) {
    emit_next_result(code, runtime, none);
    code.emit(jump, Rule::EmptyIsFalsy, hit);
  });
  emit_end(code.emit(on_hit).emit_with(Op::SetKept, ResultSlot).place(none));
}

}  // namespace

void add_loops(Vocabulary& words) {
  words.add_ir({"sort-by",
                "( list f -- list )",
                "Sort by the key that f gives for each element. Those with equal keys keep their order.",
                {R"(["pear", "fig", "plum"] ( length ) sort-by println)", "fig, pear, plum"}},
               emit_sort_by);
  words.add_ir({"list-map",
                "( list f -- list )",
                "Collect what f makes of each element.",
                {"[1, 2] ( 2 * ) list-map println", "2, 4"}},
               emit_map);
  words.add_ir({"list-filter",
                "( list f -- list )",
                "Keep the elements that f accepts. It refuses with false, 0, NaN, empty text, null or undefined.",
                {"[1, 2, 3] ( 1 > ) list-filter println", "2, 3"}},
               emit_filter);
  words.add_ir({"list-fold",
                "( list initial f -- x )",
                "From the first element on, call f with the result so far and the element.",
                {"[1, 2] 10 ( - ) list-fold println", "7"}},
               emit_fold);
  words.add_ir({"list-each",
                "( list f -- )",
                "Call f with each element, and drop any results.",
                {"[1, 2] ( print ) list-each", "12"}},
               emit_each);
  words.add_ir({"list-find",
                "( list f -- x )",
                "Give the first element that f accepts, or null.",
                {"[3, 5, 7] ( 4 > ) list-find println", "5"}},
               [](Builder& code, Runtime& runtime) {
                 emit_search(code, runtime, Op::JumpIf, {Op::PushKept, {}, ElementSlot}, Null{});
               });
  words.add_ir(
      {"list-any?",
       "( list f -- flag )",
       "Tell whether f accepts any element.",
       {"[3, 5] ( 4 > ) list-any? println", "true"}},
      [](Builder& code, Runtime& runtime) { emit_search(code, runtime, Op::JumpIf, push_instruction(true), false); });
  words.add_ir({"list-all?",
                "( list f -- flag )",
                "Tell whether f accepts every element.",
                {"[3, 5] ( 4 > ) list-all? println", "false"}},
               [](Builder& code, Runtime& runtime) {
                 emit_search(code, runtime, Op::JumpUnless, push_instruction(false), true);
               });
}

}  // namespace lw::common

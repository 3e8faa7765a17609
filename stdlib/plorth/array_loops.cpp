// The words of arrays that call a quote for each element. They are written in IR.
//
// Each first keeps its arrays and then its quote, so these are the slots of the kept stack:
//
//     0 the quote, 1 the array            or, once results are collected:
//     0 the results, 1 the quote, 2 the array
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

enum class Results { Discard, Collect };

/// Keeps an array with room for a result for each element.
void keep_results(Builder& code, Runtime& runtime) {
  emit_native(code.emit_with(Op::PushKept, 1), runtime, "results",
              [](Heap& heap, Array* array) { return heap.make<Array>(Sequence(heap, {}, array->size())); });
  code.emit(Op::Keep);
}

/// Pushes again what NextElement pushed. A mutable array may have shrunk meanwhile.
void emit_same_element(Builder& code, Runtime& runtime, int slot) {
  constexpr auto element_or_null = [](Heap& heap, Array* array, std::int64_t index) {
    const auto position = static_cast<std::size_t>(index);
    return position < array->size() ? array->elements.at(heap, position) : Value();
  };
  code.emit_with(Op::PushKept, slot).emit_with(Op::ElementIndex, slot);
  code.emit(Op::GetElement, make_native(runtime, "element", native(element_or_null)));
}

void emit_each(Builder& code, Runtime& runtime, int arrays, Results results) {
  const int quote = results == Results::Collect ? 1 : 0;
  for (int i = 0; i < arrays; ++i) code.keep(Type::Array);
  code.keep(Type::Function);
  if (results == Results::Collect) keep_results(code, runtime);

  const Label done = code.label();
  code.loop([&](Label last_ran_out) {
    code.emit_with(Op::NextElement, quote + 1, done);
    if (arrays == 2) code.emit_with(Op::NextElement, quote + 2, last_ran_out);
    code.emit_with(Op::CallKept, quote);
    if (results == Results::Collect) code.emit_with(Op::AppendKept, 0);
  });
  code.emit(Op::Drop).place(done);  // The first array's element has no partner.

  if (results == Results::Collect) code.emit(Op::Restore);
  code.emit_with(Op::Forget, arrays + 1);
}

void emit_filter(Builder& code, Runtime& runtime) {
  code.keep(Type::Array).keep(Type::Function);
  keep_results(code, runtime);
  code.loop([&](Label done) {
    const Label skip = code.label();
    code.emit_with(Op::NextElement, 2, done).emit_with(Op::CallKept, 1).emit(Op::JumpUnless, skip);
    emit_same_element(code, runtime, 2);
    code.emit_with(Op::AppendKept, 0).place(skip);
  });
  code.emit(Op::Restore).emit_with(Op::Forget, 2);
}

void emit_reduce(Builder& code, Runtime& runtime) {
  const Label empty = code.label();
  const Label done = code.label();
  code.keep(Type::Array).keep(Type::Function).emit_with(Op::NextElement, 1, empty);
  code.loop([&](Label /*unused*/) {
    // The result stays on the stack. Dup and Drop make sure that the quote has left one.
    code.emit_with(Op::NextElement, 1, done).emit_with(Op::CallKept, 0).emit(Op::Dup).emit(Op::Drop);
  });
  code.place(empty);
  emit_native(code, runtime, "reduce", [](Task& /*task*/) {
    throw Error{ErrorKind::Range, "Cannot reduce empty array."};
  });
  code.place(done).emit_with(Op::Forget, 2);
}

/// Stops at the first element for which the quote gives `stop_at`, and runs `on_hit`.
template <class EmitResult>
void emit_search(Builder& code, bool stop_at, EmitResult on_hit, Value otherwise) {
  const Label none = code.label();
  const Label done = code.label();
  code.keep(Type::Array).keep(Type::Function).emit_with(Op::PushKept, 1);
  code.loop([&](Label hit) {
    code.emit_with(Op::NextElement, 1, none).emit_with(Op::CallKept, 0);
    if (stop_at) code.emit(Op::Not);
    code.emit(Op::JumpUnless, hit);
  });
  on_hit();
  code.emit(Op::Jump, done).place(none).emit(push_instruction(otherwise));
  code.place(done).emit_with(Op::Forget, 2);
}

}  // namespace

void add_array_loops(Vocabulary& words) {
  words.add_ir(
      {"for-each", "( quote array -- )", "Call the quote with each element.", {"( print ) [1, 2] for-each", "12"}},
      [](Builder& code, Runtime& runtime) { emit_each(code, runtime, 1, Results::Discard); });
  words.add_ir({"2for-each",
                "( quote array array -- )",
                "Call the quote with each pair of elements.",
                {"( + print ) [1, 2] [3, 4] 2for-each", "46"}},
               [](Builder& code, Runtime& runtime) { emit_each(code, runtime, 2, Results::Discard); });
  words.add_ir({"map",
                "( quote array -- array )",
                "Collect what the quote makes of each element.",
                {"( 2 * ) [1, 2] map println", "2, 4"}},
               [](Builder& code, Runtime& runtime) { emit_each(code, runtime, 1, Results::Collect); });
  words.add_ir({"2map",
                "( quote array array -- array )",
                "Collect what the quote makes of each pair of elements.",
                {"( * ) [1, 2] [3, 4] 2map println", "3, 8"}},
               [](Builder& code, Runtime& runtime) { emit_each(code, runtime, 2, Results::Collect); });
  words.add_ir({"filter",
                "( quote array -- array )",
                "Keep the elements for which the quote gives true.",
                {"( 1 > ) [1, 2, 3] filter println", "2, 3"}},
               emit_filter);
  words.add_ir({"reduce",
                "( quote array -- x )",
                "Combine the elements with the quote, from the first.",
                {"( - ) [9, 2, 3] reduce println", "4"}},
               emit_reduce);

  words.add_ir({"find",
                "( quote array -- array x )",
                "Give the first element for which the quote gives true, or null.",
                {"( 4 > ) [3, 5, 7] find println", "5"}},
               [](Builder& code, Runtime& runtime) {
                 emit_search(
                     code, true, [&] { emit_same_element(code, runtime, 1); }, Null{});
               });
  words.add_ir({"find-index",
                "( quote array -- array n )",
                "As find, but give the element's index.",
                {"( 4 > ) [3, 5, 7] find-index println", "1"}},
               [](Builder& code, Runtime&) {
                 emit_search(
                     code, true, [&] { code.emit_with(Op::ElementIndex, 1); }, Null{});
               });
  words.add_ir({"every?",
                "( quote array -- array flag )",
                "Tell whether the quote gives true for all elements.",
                {"( 4 > ) [3, 5] every? println", "false"}},
               [](Builder& code, Runtime&) {
                 emit_search(
                     code, false, [&] { code.emit(push_instruction(false)); }, true);
               });
  words.add_ir({"some?",
                "( quote array -- array flag )",
                "Tell whether the quote gives true for any element.",
                {"( 4 > ) [3, 5] some? println", "true"}},
               [](Builder& code, Runtime&) {
                 emit_search(
                     code, true, [&] { code.emit(push_instruction(true)); }, false);
               });
}

}  // namespace lw::plorth

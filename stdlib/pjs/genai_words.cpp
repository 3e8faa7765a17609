// genailang: a language model fills in elements.
#include "stdlib/pjs/elements.hpp"
#include "stdlib/pjs/generation.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

void add_instruction(Task& task, std::string_view instruction) {
  const std::span<const Value> selection = selected(task);
  if (selection.size() > 1) {
    throw Error{ErrorKind::Value, fmt::format("prompt takes a selection of at most 1, not {}.", selection.size())};
  }
  ModelHistory::of(task).add(task.heap(), "Instruction", instruction);
  DomNode* element = selection.empty() ? nullptr : DomNode::from(selection.front());
  if (element != nullptr && element != task.runtime.document().body()) element->remove();
}

DomNode& element_to_fill(Task& task) {
  const std::span<const Value> selection = selected(task);
  if (selection.size() != 1) {
    throw Error{ErrorKind::Value, fmt::format("gen needs a selection of 1 element, not {}.", selection.size())};
  }
  DomNode* element = DomNode::from(selection.front());
  if (element != nullptr && Generation::can_fill(*element)) return *element;
  const std::string what = element == nullptr ? "an object that is no element" : "<" + element->name() + ">";
  throw Error{ErrorKind::Type, fmt::format("gen is unsupported on {}.", what)}.with_hint(
      "select a p, div, section, ol, ul, h1 to h6, or img");
}

Generation& generation_in(Handle* handle) { return *static_cast<Generation*>(handle); }

void emit_gen(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "compose", [](Task& task, String* prompt) {
    DomNode& element = element_to_fill(task);
    ModelAccount account(task.runtime.host, task.runtime.document().body());
    return Value::of(task.heap().make<Generation>(std::move(account), element, prompt->view(), ModelHistory::of(task)));
  });
  const Label is_filled = code.label();
  emit_native(code.emit(Op::Dup), runtime, "recall",
              [](Task& task, Handle* generation) { return generation_in(generation).fill_from_cache(task); });
  code.emit(Op::JumpIf, js::truth_rule, is_filled).loop([&](Label done) {
    emit_native(code, runtime, "send",
                [](Task& task, Handle* generation) { wait_for_reply(task, generation_in(generation)); });
    emit_native(code.emit(Op::Dup), runtime, "is last try", [](Task& task, Handle* generation) {
      return !generation_in(generation).prepare_retry(task.runtime.host);
    });
    code.emit(Op::JumpIf, js::truth_rule, done);
  });
  emit_native(code.emit(Op::Dup), runtime, "fill",
              [](Task& task, Handle* generation) { generation_in(generation).finish(task); });
  code.place(is_filled).emit(Op::Drop);
}

}  // namespace

void add_genai_words(Vocabulary& words) {
  words.add({"prompt",
             "( str -- )",
             "Add an instruction for every later gen, and remove the selected element unless it is the body.",
             {"{Keep it short.} prompt {nothing is sent} log", "nothing is sent"}},
            [](Task& task, String* instruction) { add_instruction(task, instruction->view()); });
  words.add_ir({"gen",
                "( str -- )",
                "Wait while a language model fills the one selected element with what the string asks for.",
                {"(: {h1} sel {A title about tea} gen) :write-title", ""}},
               emit_gen);
}

}  // namespace lw::pjs

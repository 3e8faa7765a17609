#include "runtime/words/vocabulary.hpp"

#include "runtime/runtime.hpp"

namespace lw {
namespace {

std::vector<Instruction> instructions_for(const Intrinsic& intrinsic, Function* word, Runtime& runtime) {
  std::vector<Instruction> instructions;
  for (const Op shuffle : intrinsic.shuffles) instructions.push_back({shuffle});
  Instruction& last = instructions.emplace_back(
      Instruction{.op = intrinsic.op, .immediate = intrinsic.immediate, .rule = intrinsic.rule});
  if (info(last.op).operand == OperandKind::Types) last.operand = intrinsic.types;
  if (info(last.op).operand == OperandKind::HolderWord) last.immediate = static_cast<std::int32_t>(intrinsic.types);
  if (info(last.op).takes_fallback_word())
    last.operand =
        intrinsic.shuffles.empty() ? word : make_native(runtime, word->code->ir.name, intrinsic.after_shuffles);
  return instructions;
}

}  // namespace

void Vocabulary::add(const WordDoc& doc, Op instruction) { add_word({doc, instruction}); }

void Vocabulary::add_word(Word word) { words_.push_back(std::move(word)); }

void Vocabulary::add_ir(const WordDoc& doc, Emitter emitter) { add_word({doc, emitter}); }

Word& Vocabulary::add_native(const WordDoc& doc, NativeFunction body) { return add_native(doc, body, std::nullopt); }

Word& Vocabulary::add_native(const WordDoc& doc, NativeFunction body, const std::optional<Intrinsic>& intrinsic) {
  add_word({doc, body, intrinsic});
  return words_.back();
}

const Word* Vocabulary::find(std::string_view name) const {
  const auto word = std::find_if(words_.begin(), words_.end(), [&](const Word& each) { return each.doc.name == name; });
  return word == words_.end() ? nullptr : &*word;
}

WordGroup Vocabulary::docs() const {
  WordGroup group{std::string(title_), {}};
  for (const Word& word : words_) group.words.push_back(word.doc);
  return group;
}

Function* make_function(Runtime& runtime, const Word& word) {
  if (const auto* body = get_if<NativeFunction>(&word.body)) {
    Function* function = make_native(runtime, word.doc.name, *body);
    if (word.intrinsic) function->code->intrinsic = instructions_for(*word.intrinsic, function, runtime);
    function->code->specialiser = word.specialiser;
    return function;
  }
  Builder code{std::string(word.doc.name)};
  if (const auto* emit = get_if<Emitter>(&word.body)) {
    (*emit)(code, runtime);
    return make_function(runtime.heap, code);
  }
  Function* function = make_function(runtime.heap, code.emit(get<Op>(word.body)));
  function->instruction = get<Op>(word.body);
  return function;
}

void emit_word(Builder& code, const Word& word, Runtime& runtime) {
  Function* function = make_function(runtime, word);
  function->native != nullptr ? code.emit(Op::CallNative, function)
                              : code.emit(Op::PushObject, function).emit(Op::Call);
}

Function* make_native(Runtime& runtime, std::string_view name, NativeFunction body) {
  auto* function = runtime.heap.make<Function>(nullptr);
  function->native = body;
  function->code = runtime.heap.make<Code>(Builder(std::string(name)).emit(Op::CallNative, function).finish());
  return function;
}

Function* make_function(Heap& heap, Builder& code, Scope* home) {
  return heap.make<Function>(heap.make<Code>(code.finish(), home));
}

}  // namespace lw

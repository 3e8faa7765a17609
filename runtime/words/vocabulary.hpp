// Built-in words, each declared once: its help and its body side by side.
#pragma once

#include "core/ir/builder.hpp"
#include "runtime/words/native.hpp"
#include "runtime/words/word_doc.hpp"

namespace lw {

/// Writes the IR of a word that calls quotes, which a native word cannot do in a loop.
using Emitter = void (*)(Builder& code, Runtime& runtime);

/// An instruction that does the common case of a word written in C++, and falls back on the word for any other.
struct Intrinsic {
  Op op;
  Rule rule = Rule::Strict;
  /// Shuffles that first put the word's inputs in the instruction's order, and the fallback word for that order.
  std::vector<Op> shuffles = {};
  NativeFunction after_shuffles = nullptr;
  std::int64_t types = 0;  // A set of `bit_of(type)`, for an instruction that wants one.
  std::int32_t immediate = 0;
};

struct Word {
  WordDoc doc;
  boost::variant2::variant<Op, NativeFunction, Emitter> body;
  std::optional<Intrinsic> intrinsic = {};
  Specialiser specialiser = nullptr;
};

class Vocabulary {
 public:
  /// Each of `groups` adds some of its words.
  explicit Vocabulary(std::string_view title, std::initializer_list<void (*)(Vocabulary&)> groups = {})
      : title_(title) {
    for (const auto add_group : groups) add_group(*this);
  }

  /// A word that is one instruction.
  void add(const WordDoc& doc, Op instruction);
  /// A word written in C++. See native.hpp.
  template <class Body>
  Word& add(const WordDoc& doc, Body body) {
    return add_native(doc, native(body));
  }
  template <class Body>
  Word& add(const WordDoc& doc, Body body, const std::optional<Intrinsic>& intrinsic) {
    return add_native(doc, native(body), intrinsic);
  }
  void add_word(Word word);
  /// A word written in IR.
  void add_ir(const WordDoc& doc, Emitter emitter);

  [[nodiscard]] std::string_view title() const { return title_; }
  [[nodiscard]] const std::vector<Word>& words() const { return words_; }
  /// Null if there is none.
  [[nodiscard]] const Word* find(std::string_view name) const;
  [[nodiscard]] WordGroup docs() const;

 private:
  // Not in the templates, of which each word has its own copy.
  Word& add_native(const WordDoc& doc, NativeFunction body);
  Word& add_native(const WordDoc& doc, NativeFunction body, const std::optional<Intrinsic>& intrinsic);

  std::string_view title_;
  std::vector<Word> words_;
};

Function* make_function(Runtime& runtime, const Word& word);
Function* make_native(Runtime& runtime, std::string_view name, NativeFunction body);
/// Finishes the builder's code. `home` is the scope that it was written in, if any.
Function* make_function(Heap& heap, Builder& code, Scope* home = nullptr);

/// Emits a call of a word that no scope or prototype holds.
void emit_word(Builder& code, const Word& word, Runtime& runtime);

/// Emits a call of a nameless word written in C++, as a part of a word written in IR.
template <class Body>
void emit_native(Builder& code, Runtime& runtime, std::string_view name, Body body) {
  code.emit(Op::CallNative, make_native(runtime, name, native(body)));
}

}  // namespace lw

// The words that act on elements. There is no document, so each says that instead of being unknown.
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {

void emit_needs_document(Builder& code, Runtime& runtime, std::string_view word) {
  emit_native(code.emit(Op::PushObject, runtime.string(word)), runtime, "needs a document", [](String* name) {
    throw Error{ErrorKind::Type, fmt::format("`{}` needs an element, and there is no document.", name->view())};
  });
}

void add_document_words(Vocabulary& words) {
  words.add_ir({"."}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "."); });
  words.add_ir({"parent"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "parent"); });
  words.add_ir({"text"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "text"); });
  words.add_ir({"<=>"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "<=>"); });
  words.add_ir({"style"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "style"); });
  words.add_ir({"svg"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "svg"); });
  words.add_ir({"prompt"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "prompt"); });
  words.add_ir({"gen"}, [](Builder& code, Runtime& runtime) { emit_needs_document(code, runtime, "gen"); });
}

}  // namespace lw::pjs

// Conditions, loops and handlers. They are written in IR, so the quotes that they call run as frames
// of the loop, and the optimiser can inline all of it.
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

/// The kept stack holds, from the top: the quote to try, the handler, and any quote for success.
void emit_try(Builder& code, bool has_else) {
  const Label caught = code.label();
  const Label done = code.label();
  const int quotes = has_else ? 3 : 2;
  for (int i = 0; i < quotes; ++i) code.keep(Type::Function);
  code.emit(Op::Try, caught).emit_with(Op::CallKept, 1).emit_with(Op::Forget, 1);
  if (has_else) code.emit_with(Op::CallKept, 2);
  code.emit(Op::Jump, done).place(caught).emit_with(Op::CallKept, 1);
  code.place(done).emit_with(Op::Forget, quotes);
}

}  // namespace

void add_control_words(Vocabulary& words) {
  words.add({"if", "( flag quote -- )", "Call the quote if the flag is true.", {"1 2 < ( 'less' println ) if", "less"}},
            Op::CallIf);
  words.add({"if-else",
             "( flag then else -- )",
             "Call the first quote if the flag is true, or else the second.",
             {"false ( 1 ) ( 2 ) if-else println", "2"}},
            Op::CallEither);
  words.add_ir({"while",
                "( test body -- )",
                "Call body for as long as test gives true.",
                {"1 ( dup 50 < ) ( 2 * ) while println", "64"}},
               [](Builder& code, Runtime&) {
                 code.keep(Type::Function).keep(Type::Function);
                 code.loop([&](Label done) {
                   code.emit_with(Op::CallKept, 0).emit(Op::JumpUnless, done).emit_with(Op::CallKept, 1);
                 });
                 code.emit_with(Op::Forget, 2);
               });
  words.add_ir({"try",
                "( quote handler -- )",
                "Call the quote. If it throws, push the error and call the handler.",
                {"( [] pop ) ( message println ) try", "Array is empty."}},
               [](Builder& code, Runtime&) { emit_try(code, false); });
  words.add_ir({"try-else",
                "( quote handler else -- )",
                "As try, and call else if nothing was thrown.",
                {"( nop ) ( 'failed' ) ( 'fine' ) try-else println", "fine"}},
               [](Builder& code, Runtime&) { emit_try(code, true); });
}

void add_boolean_words(Vocabulary& words) {
  words.add({"and", "( flag flag -- flag )", "Tell whether both are true.", {"true false and println", "false"}},
            Op::And);
  words.add({"or", "( flag flag -- flag )", "Tell whether either is true.", {"true false or println", "true"}}, Op::Or);
  words.add({"xor", "( flag flag -- flag )", "Tell whether just one is true.", {"true true xor println", "false"}},
            [](bool a, bool b) { return a != b; });
  words.add({"not", "( flag -- flag )", "Give the opposite.", {"true not println", "false"}}, Op::Not);
  words.add_ir(
      {"?", "( x y flag -- z )", "Give x if the flag is true, or else y.", {"'yes' 'no' true ? println", "yes"}},
      [](Builder& code, Runtime&) {
        const Label chosen = code.label();
        code.emit(Op::JumpUnless, chosen).emit(Op::Swap).place(chosen).emit(Op::Nip);
      });
}

}  // namespace lw::plorth

#include <catch2/catch.hpp>

#include "core/error.hpp"
#include "core/ir/builder.hpp"

namespace lw {
namespace {

template <class Emit>
std::string fault_in(Emit emit) {
  Builder code("test");
  emit(code);
  try {
    code.finish();
  } catch (const Error& error) {
    return error.message;
  }
  return "";
}

}  // namespace

TEST_CASE("The builder resolves labels") {
  Builder code("test");
  code.emit(Op::Keep).loop([&](Label done) { code.emit_with(Op::NextElement, 0, done); });
  const Ir ir = code.emit_with(Op::Forget, 1).finish();
  CHECK(ir.instructions[1].target() == 3);
  CHECK(ir.instructions[2].target() == 1);
  CHECK(ir.instructions.back().op == Op::Return);
}

TEST_CASE("The verifier rejects code that the loop could not trust") {
  using Catch::Contains;
  CHECK_THAT(fault_in([](Builder& code) { code.emit(Op::PushInteger, 1.5); }), Contains("wrong kind of operand"));
  CHECK_THAT(fault_in([](Builder& code) { code.emit(Op::Jump, code.label()); }), Contains("jumps out"));
  CHECK_THAT(fault_in([](Builder& code) { code.emit(Op::Keep); }), Contains("leaves kept values"));
  CHECK_THAT(fault_in([](Builder& code) { code.emit(Op::Restore); }), Contains("reaches below"));
  CHECK_THAT(fault_in([](Builder& code) { code.emit_with(Op::PushKept, 0); }), Contains("reaches below"));
  CHECK_THAT(fault_in([](Builder& code) { code.loop([&](Label) { code.emit(Op::Keep); }); }),
             Contains("different kept stacks"));
  CHECK_THAT(fault_in([](Builder& code) {
               const Label start = code.label();
               code.place(start).emit(Op::Jump, start);
             }),
             Contains("wrong way"));
}

}  // namespace lw

#include "tools/api/bridge.hpp"

#include "core/report.hpp"
#include "runtime/runtime.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::api {
namespace {

static_assert(static_cast<int>(Error::Kind::Interrupt) == static_cast<int>(ErrorKind::Interrupt));

using Native = std::function<void(Stack&)>;

/// The runtime's own natives cannot capture, so the user's function travels on the stack.
struct NativeHandle final : Handle {
  explicit NativeHandle(const Word& owner) : word(owner) {}

  [[nodiscard]] std::string describe() const override { return word.name; }
  void trace(Tracer& /*tracer*/) override {}

  const Word& word;
};

void call_native(Task& task) {
  const Word& word = static_cast<NativeHandle*>(task.pop<Handle*>())->word;
  Stack::State state{task};
  Stack stack(state);
  call_user([&] { std::get<Native>(word.body)(stack); });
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

Function* function_of(const Word& word, Runtime& runtime) {
  Builder code(word.name);
  if (const Op* op = std::get_if<Op>(&word.body)) {
    const Instruction instruction = to_internal(*op);
    if (instruction.rule != Rule::Strict) return make_function(runtime.heap, code.emit(instruction));
    return make_function(runtime, lw::Word{{.name = word.name}, instruction.op});
  }
  code.emit(lw::Op::PushObject, runtime.heap.make<NativeHandle>(word))
      .emit(lw::Op::CallNative, make_native(runtime, word.name, call_native));
  return make_function(runtime.heap, code);
}

}  // namespace lw::api

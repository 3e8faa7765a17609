// Each pass by itself, from one listing to the next.
#include <catch2/catch.hpp>

#include <map>

#include "core/ir/builder.hpp"
#include "core/ir/listing.hpp"
#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

/// Stands for a symbol, a quote, a procedure, a thread or a native word.
struct Named final : Referent {
  explicit Named(std::string its_name) : name(std::move(its_name)) {}
  [[nodiscard]] std::string describe() const override { return name; }

  std::string name;
  std::optional<Ir> code;
  std::optional<Bound> meaning;
  std::vector<Instruction> intrinsic;
  Specialised specialised;
  std::vector<Alternative> for_receivers;
};

/// An oracle that knows only what a test has told it.
class Passes : public Oracle {
 public:
  virtual ~Passes() = default;

  Named* named(const std::string& name) { return &things_.try_emplace(name, name).first->second; }
  Named* with_code(const std::string& name, Builder& body) {
    named(name)->code = body.finish();
    return named(name);
  }
  Named* pushing(const std::string& name, std::int64_t number) {
    Builder body(name);
    return with_code(name, body.emit(Op::PushInteger, number));
  }

  /// The listing of `main` after these passes, on one line.
  std::string after(std::initializer_list<bool (*)(Draft&, Oracle&)> passes) {
    Draft draft = Draft::of_whole(with_code("main", main), *named("main")->code);
    for (const auto pass : passes) {
      const std::string before = listing(draft, WithSource::No);
      const bool has_changed = pass(draft, *this);
      CHECK(has_changed == (listing(draft, WithSource::No) != before));
    }
    return "\n" + listing(draft, WithSource::No);
  }

  std::optional<Bound> bind(const Node& word, const InlineFrame& /*frame*/, const Instruction* /*top*/) override {
    return of(word.referent()).meaning;
  }
  Referent* variable(Referent* name, const InlineFrame& /*frame*/) override {
    return named("variable " + name->describe());
  }
  Referent* procedure(Referent* quote, const InlineFrame& /*frame*/) override {
    return of(quote).code ? quote : nullptr;
  }
  Referent* callee(const Node& /*apply*/) override { return nullptr; }
  std::span<const Instruction> intrinsic(Referent* native) override { return of(native).intrinsic; }
  Specialised specialise(std::span<const Node> code, const InlineFrame& /*frame*/) override {
    return of(code.back().referent()).specialised;
  }
  std::vector<Alternative> receivers_seen(const Node& send, const InlineFrame& /*frame*/) override {
    return of(send.referent()).for_receivers;
  }
  CalleesSeen callees_seen(const Node& /*call*/, const InlineFrame& /*frame*/) override { return callees; }
  Referent* inlinable_thread(Referent* thread) override { return of(thread).code ? thread : nullptr; }
  std::optional<std::int64_t> constant_cell(std::int64_t address, const InlineFrame& /*frame*/) override {
    return stable_cells.contains(address) ? std::optional(stable_cells[address]) : std::nullopt;
  }
  const Ir& ir_of(Referent* procedure) override { return *of(procedure).code; }

  Builder main{"main"};
  std::map<std::int64_t, std::int64_t> stable_cells;
  CalleesSeen callees;

 private:
  static Named& of(Referent* referent) { return *static_cast<Named*>(referent); }

  std::map<std::string, Named> things_;
};

}  // namespace

TEST_CASE_METHOD(Passes, "bind_words puts each known meaning, after its guard, in the place of a lookup") {
  named("dup")->meaning = Bound{{Op::Dup}};
  named("length")->meaning = Bound{{Op::CallNative, named("count")}, Instruction{Op::GuardType, bit_of(Type::Array)}};
  main.emit(Op::Send, named("dup")).emit(Op::Send, named("length")).emit(Op::Send, named("unknown"));
  CHECK(after({bind_words}) == R"(
    Dup
    GuardType array
    CallNative count
    Send unknown
    Return
)");
}

TEST_CASE_METHOD(Passes, "bind_variables stores straight into the variable of a constant name") {
  main.emit(Op::PushObject, named("x")).emit(Op::Assign).emit(Op::Swap).emit(Op::Assign);
  CHECK(after({bind_variables}) == R"(
    StoreBinding variable x
    Swap
    Assign
    Return
)");
}

TEST_CASE_METHOD(Passes, "branch_on_quotes turns a choice between constant quotes into jumps") {
  main.emit(Op::PushObject, pushing("yes", 1)).emit(Op::PushObject, pushing("no", 0)).emit(Op::CallEither);
  main.emit(Op::PushObject, named("yes")).emit(Op::CallIf);
  main.emit(Op::PushObject, named("text")).emit(Op::Call);
  CHECK(after({branch_on_quotes}) == R"(
    JumpUnless L1
    CallProcedure yes
    Jump L2
L1:
    CallProcedure no
L2:
    JumpUnless L3
    CallProcedure yes
L3:
    PushObject text
    Call
    Return
)");
}

TEST_CASE_METHOD(Passes, "call_kept_quotes calls a constant quote directly, and leaves any other") {
  main.keep(Type::Function).emit(Op::PushObject, pushing("body", 1)).keep(Type::Function);
  main.emit_with(Op::CallKept, 0).emit_with(Op::CallKept, 1).emit_with(Op::Forget, 2);
  CHECK(after({call_kept_quotes}) == R"(
    Check quote
    Keep
    PushObject body
    Check quote
    Keep
    CallProcedure body
    CallKept 1
    Forget 2
    Return
)");
}

TEST_CASE_METHOD(Passes, "call_kept_quotes pushes what a closure has captured") {
  main.emit_with(Op::MakeClosure, 2, pushing("body", 1)).emit(Op::Keep);
  main.emit_with(Op::CallKept, 0).emit_with(Op::Forget, 1);
  CHECK(after({call_kept_quotes}) == R"(
    MakeClosure 2 body
    Keep
    PushKept 0
    LoadCaptured 0
    PushKept 0
    LoadCaptured 1
    CallProcedure body
    Forget 1
    Return
)");
}

TEST_CASE_METHOD(Passes, "call_kept_quotes does not trust a slot that is assigned") {
  main.emit(Op::PushObject, pushing("body", 1)).emit(Op::Keep).emit_with(Op::SetKept, 0);
  main.emit_with(Op::CallKept, 0).emit_with(Op::Forget, 1);
  CHECK_THAT(after({call_kept_quotes}), Catch::Contains("CallKept 0"));
}

TEST_CASE_METHOD(Passes, "inline_calls copies short code, and leaves long code") {
  Builder long_code("long");
  for (int count = 0; count < 200; ++count) long_code.emit(Op::Dup);
  main.emit(Op::CallProcedure, pushing("short", 7)).emit(Op::CallProcedure, with_code("long", long_code));
  CHECK(after({inline_calls}) == R"(
    PushInteger 7
    Jump L1
L1:
    CallProcedure long
    Return
)");
}

TEST_CASE_METHOD(Passes, "inline_threads copies a thread that cannot see its return address") {
  Builder twice("twice");
  twice.emit(Op::Dup).emit_with(Op::CellAdd, 32).emit(Op::ExitThread, named("memory"));
  main.emit_with(Op::CallThread, 5000, with_code("twice", twice)).emit_with(Op::CallThread, 5004, named("nosy"));
  CHECK(after({inline_threads, tidy_jumps}) == R"(
    Dup
    CellAdd 32
    CallThread nosy
    Return
)");
}

TEST_CASE_METHOD(Passes, "fold_constant_cells reads a constant now, unless its cell keeps changing") {
  Builder fetch("constant");
  Named* constant = with_code("constant", fetch.emit(Op::Load, named("memory")).emit(Op::ExitThread, named("memory")));
  stable_cells[4096] = 42;
  for (const std::int64_t address : {4096, 4100})
    main.emit(Op::PushInteger, address).emit_with(Op::CallThread, 5000, constant);
  main.emit(Op::PushInteger, std::int64_t{4096}).emit(Op::Load, named("memory"));  // As a variable is read.
  CHECK(after({inline_threads, tidy_jumps, fold_constant_cells}) == R"(
    PushInteger 42
    PushInteger 4100
    Load
    PushInteger 4096
    Load
    Return
)");
}

TEST_CASE_METHOD(Passes, "tidy_jumps shortens a chain of jumps, and removes what cannot run") {
  const Label middle = main.label();
  const Label end = main.label();
  main.emit(Op::JumpUnless, middle).emit(Op::Dup).emit(Op::Jump, end).emit(Op::Swap);
  main.place(middle).emit(Op::Jump, end).emit(Op::Rot).place(end).emit(Op::Drop);
  CHECK(after({tidy_jumps}) == R"(
    JumpUnless L1
    Dup
L1:
    Drop
    Return
)");
}

TEST_CASE_METHOD(Passes, "specialise_words replaces a word together with the constant before it") {
  named("list")->specialised = {1, {{{}, {{Op::MakeArray, named("[]"), 2}}}}};
  main.emit(Op::PushInteger, std::int64_t{2}).emit(Op::CallNative, named("list")).emit(Op::CallNative, named("log"));
  CHECK(after({specialise_words}) == R"(
    MakeArray 2 []
    CallNative log
    Return
)");
}

TEST_CASE_METHOD(Passes, "specialise_words keeps the word for when a test fails, and does not offer twice") {
  const Instruction is_array{Op::IsType, bit_of(Type::Array)};
  named("method")->specialised = {
      1, {{{{Op::Peek}, is_array, {Op::JumpUnless}, {Op::Peek, {}, 1}, is_array}, {{Op::RemoveLast, named("pop")}}}}};
  main.emit(Op::PushObject, named("name")).emit(Op::CallNative, named("method"));
  CHECK(after({specialise_words, specialise_words}) == R"(
    Peek 0
    IsType array
    JumpUnless L1
    Peek 1
    IsType array
    JumpUnless L1
    RemoveLast else pop
    Jump L2
L1:
    PushObject name
    CallNative method
L2:
    Return
)");
}

TEST_CASE_METHOD(Passes, "guess_receivers tests for each kind that a word has met, and then looks the word up") {
  named("area")->for_receivers = {
      {{{Op::Peek}, {Op::HasPrototype, named("circle")}}, {{Op::CallProcedure, named("round")}}},
      {{{Op::Peek}, {Op::IsType, bit_of(Type::Array)}}, {{Op::CallNative, named("count")}}}};
  main.emit(Op::Send, named("area")).emit(Op::Send, named("unseen"));
  CHECK(after({guess_receivers, guess_receivers}) == R"(
    Peek 0
    HasPrototype circle
    JumpUnless L1
    CallProcedure round
    Jump L3
L1:
    Peek 0
    IsType array
    JumpUnless L2
    CallNative count
    Jump L3
L2:
    Send area
L3:
    Send unseen
    Return
)");
}

TEST_CASE_METHOD(Passes, "guess_callees has a call take notes until it can tell what that runs") {
  callees.notes = named("notes");
  main.emit_with(Op::Apply, 2);
  CHECK(after({guess_callees, guess_callees}) == R"(
    Peek 2
    NoteCallee notes
    Apply 2
    Return
)");
}

TEST_CASE_METHOD(Passes, "guess_callees tests for the code that a call has run, unless it is too long to inline") {
  Builder long_code("long");
  for (int count = 0; count < 200; ++count) long_code.emit(Op::Dup);
  callees.callees = {{with_code("long", long_code)}, {pushing("closure", 1), 1}};
  main.emit(Op::Call);
  CHECK(after({guess_callees, guess_callees}) == R"(
    Peek 0
    HasCode closure
    JumpUnless L1
    Peek 0
    LoadCaptured 0
    Swap
    Drop
    CallProcedure closure
    Jump L2
L1:
    Call
L2:
    Return
)");
}

TEST_CASE_METHOD(Passes, "guess_callees takes the latest quote for the one that a word keeps after other work") {
  main.emit(Op::PushObject, pushing("body", 1)).emit(Op::CallNative, named("work")).keep(Type::Function);
  main.emit_with(Op::CallKept, 0).emit_with(Op::Forget, 1);
  CHECK(after({call_kept_quotes, guess_callees}) == R"(
    PushObject body
    CallNative work
    Check quote
    Keep
    PushKept 0
    HasCode body
    JumpUnless L1
    CallProcedure body
    Jump L2
L1:
    CallKept 0
L2:
    Forget 1
    Return
)");
}

TEST_CASE_METHOD(Passes, "use_intrinsics puts instructions, with their fallback words, in the place of native words") {
  named("+")->intrinsic = {{.op = Op::Add, .operand = named("+"), .rule = Rule::UnifiedNumbers}};
  named("set")->intrinsic = {{Op::Swap}, {Op::SetElement, named("set")}};
  named("nth")->intrinsic = {{Op::Pick, named("nth")}};
  main.emit(Op::PushUnified, 3.0);
  for (const char* word : {"nth", "+", "set", "log"}) main.emit(Op::CallNative, named(word));
  CHECK(after({use_intrinsics}) == R"(
    PushInteger 3
    Pick else nth
    Add unified else +
    Swap
    SetElement else set
    CallNative log
    Return
)");
}

TEST_CASE_METHOD(Passes, "select_superinstructions joins a run only if it carries the rule of the handler") {
  // No run goes on past a call, so the other runs that have been picked do not matter.
  main.emit(Op::PushInteger, std::int64_t{1}).emit(Op::Add).emit(Op::Await);
  main.emit(Op::PushInteger, std::int64_t{2}).emit(Op::Add, Rule::UnifiedNumbers).emit(Op::Await);
  main.emit(Op::PushUnified, 3.0).emit(Op::Add, Rule::UnifiedNumbers).emit(Op::Await);
  CHECK(after({select_superinstructions}) == R"(
  ┌ PushInteger 1
  └ Add
    Await
    PushInteger 2
    Add unified
    Await
  ┌ PushUnified 3
  └ Add unified
    Await
    Return
)");
}

}  // namespace lw

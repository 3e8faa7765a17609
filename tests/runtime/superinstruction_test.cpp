// Every superinstruction does what its parts do, one at a time.
#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/lookup/locals.hpp"
#include "runtime/lookup/method_cache.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/loop/fast_path.hpp"
#include "runtime/loop/loop.hpp"
#include "runtime/words/formula.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

constexpr std::uint32_t low_address = CellMemory::first_address;
constexpr std::uint32_t data_bytes = 32;
constexpr std::uint16_t most_arguments = 2;

/// A few cells, with a thread at each that only halts.
class SmallMemory final : public CellMemory {
 public:
  explicit SmallMemory(Scope& owner) : CellMemory(owner, 4, low_address + data_bytes, 8) {
    for (std::uint32_t address = low_address; address < size; address += 4) entries[address / 4] = owner.runtime.halt();
  }

  Code* translate(std::uint32_t /*address*/) override { return nullptr; }
  void execute(Task& /*task*/, Value /*xt*/) override {}
  [[nodiscard]] std::string name_at(std::uint32_t /*address*/) const override { return ""; }
  [[nodiscard]] Span blame(std::uint32_t /*address*/) const override { return {}; }
  void add_backtrace(std::vector<BacktraceLine>& /*lines*/, std::uint32_t /*address*/,
                     BacktracePlace& /*place*/) const override {}

 protected:
  void on_change(std::uint32_t /*address*/) override {}
};

/// Something for every kind of operand to refer to, and a way to fill it all at random.
class Bench {
 public:
  Bench() {
    runtime_.postpones_collection = true;
    object_->set(runtime_, key_, Null{});
    object_->set(runtime_, runtime_.symbol(prototype_key)->name(), prototype_);
    for (Binding*& variable : variables_) {
      variable = heap_.make<Binding>(runtime_.symbol("variable"), Meaning::pushing(Null{}));
      variable->is_variable = true;
    }
    scope_.binding(global_).meaning = Meaning::pushing(Null{});
    scope_.binding(global_).is_variable = true;
    layout_->size = 1;
    object_->own_words = heap_.make<Object>(Mutability::Mutable);
    object_->own_words->set(runtime_, key_, quote_);
    quote_->code->prototype = prototype_;
    Builder warm_up("fill the inline cache");
    warm_up.emit(Op::PushObject, object_).emit(Op::GetProperty, cache_);
    task_.run(make_function(heap_, warm_up), scope_);
    for (std::uint16_t count = 0; count <= most_arguments; ++count) {
      functions_.push_back(heap_.make<Function>(quote_->code, Arity{.parameters = count}));
      methods_.push_back(heap_.make<Function>(quote_->code, Arity{.parameters = count, .needs_receiver = true}));
    }
    task_.start(*callee_);
    enter_new_locals(task_, *layout_);
    locals_ = Locals::in(task_.in(Register::Locals));
    task_.stack.reserve(heap_, 32);
    task_.kept.reserve(heap_, 32);
  }

  /// The run, and after it one Halt to fall into and one for its branches.
  Routine& link(const Superinstruction& joined) {
    Ir ir;
    int newly_kept = 0;
    for (const Op op : joined.ops()) {
      Instruction& instruction = ir.instructions.emplace_back(with_operand(op, ir.instructions.size() % 2));
      if (const std::optional<int> slot = slot_for(op)) instruction.immediate = *slot + newly_kept;
      newly_kept += instruction.kept_change();
      if (info(op).rule == RuleKind::Numbers) instruction.rule = joined.number_rule;
      const std::size_t target = info(op).flow == Flow::Jump ? ir.instructions.size() : joined.ops().size() + 1;
      if (info(op).has_target()) instruction.operand = static_cast<Label>(target);
    }
    ir.instructions.resize(ir.instructions.size() + 2, {Op::Halt});
    return *heap_.make<Code>(std::move(ir))->procedure_for(scope_).baseline;
  }

  void fill(std::span<Step> run, unsigned seed) {
    Generator random(seed);
    // A run completes only on values that suit all its parts, so each trial draws from a few kinds.
    const std::array kinds{random.below(kind_count), random.below(kind_count), random.below(kind_count)};
    const auto any = [&] { return value_of(kinds.at(random.below(kinds.size())), random); };
    argument_count_ = random.below(most_arguments + 1);
    method_cache_->remember({object_->shape(), prototype_, methods_[argument_count_]});
    for (Step& step : run) {
      if (info(step.op).counts_inputs() && info(step.op).flow == Flow::Call)
        step.immediate = static_cast<std::int32_t>(argument_count_);
      if (step.op == Op::Peek) step.immediate = static_cast<std::int32_t>(random.below(6));
      if (step.op == Op::HasCode) step.immediate = static_cast<std::int32_t>(random.below(3));
      if (step.op == Op::LoadCaptured) step.immediate = static_cast<std::int32_t>(random.below(2));
      if (step.op == Op::PushInteger) step.integer = value_of(random.below(2), random).as<std::int64_t>();
      if (step.op == Op::PushReal || step.op == Op::PushUnified) step.real = static_cast<double>(random.below(4));
      if (step.op == Op::PushObject)
        step.object = value_of(first_heap_kind + random.below(heap_kinds), random).heap_object();
      if (info(step.op).rule == RuleKind::Truth) step.rule = random.below(2) == 0 ? Rule::Strict : Rule::EmptyIsFalsy;
    }
    task_.stack.top = task_.stack.bottom;
    for (std::size_t count = random.below(8) == 0 ? random.below(3) : 5; count > 0; --count) task_.push(any());
    array_->elements = Sequence(heap_, std::array{any(), any(), any()}, random.below(2));
    results_->elements.truncate(runtime_.heap, 0);
    object_->set(runtime_, key_, any());
    for (Binding* variable : variables_) variable->meaning.value = any();
    scope_.binding(global_).meaning.value = any();
    upvalue_->value = any();
    locals_->cells()[0] = any();
    task_.registers = {Value(), Value::of(locals_), object_};
    task_.frames.top = task_.frames.bottom + 2;
    task_.kept.top = task_.kept.bottom;
    for (const Value value : {Value::of(upvalue_), Value(results_), Value(array_), value_of(0, random),
                              value_of(0, random), any(), any(), any(), any(), any()})
      *task_.kept.top++ = {value, Kept::Kind::Plain, static_cast<std::uint32_t>(random.below(2))};

    for (std::uint32_t address = low_address; address < memory_->size; address += 4) {
      const std::int64_t cell = value_of(random.below(2), random).as<std::int64_t>();
      memory_->set_cell(address, random.below(4) == 0 ? CellMemory::call_code : cell);
    }
    memory_->return_top = memory_->return_floor - 4 * static_cast<std::uint32_t>(random.below(3));
    task_.recent_memory = memory_;
    task_.step = task_.next = run.data();
  }

  /// All that an instruction can change.
  [[nodiscard]] std::vector<std::uint64_t> state() const {
    std::vector<std::uint64_t> numbers{task_.depth(), task_.kept.size(), task_.frames.size(), memory_->return_top};
    const auto add = [&](std::span<const Value> values) {
      for (const Value& value : values) numbers.insert(numbers.end(), {value.raw().tag, value.raw().payload});
    };
    add(task_.stack.items());
    for (const Kept& kept : task_.kept.items()) {
      add({&kept.value, 1});
      numbers.insert(numbers.end(), {static_cast<std::uint64_t>(kept.kind), kept.index});
    }
    for (Array* array : {array_, results_}) {
      numbers.push_back(array->size());
      add(array->elements.items(heap_));
    }
    add(std::array{object_->value_at(heap_, 0), variables_[0]->meaning.value, variables_[1]->meaning.value,
                   scope_.binding(global_).meaning.value, upvalue_->value, locals_->cells()[0]});
    add(task_.registers);
    for (std::uint32_t address = low_address; address < memory_->size; address += 4)
      numbers.push_back(memory_->cell_at(address));
    return numbers;
  }

  [[nodiscard]] Task& task() const { return task_; }
  [[nodiscard]] bool has_closure_on_top() const { return task_.depth() > 0 && task_.top().heap_object() == closure_; }

 private:
  static constexpr std::size_t first_heap_kind = 6;
  static constexpr std::size_t heap_kinds = 6;
  static constexpr std::size_t kind_count = first_heap_kind + heap_kinds;

  Value value_of(std::size_t kind, Generator& random) const {
    const auto small = static_cast<std::int64_t>(random.below(4));
    switch (kind) {
      case 0: return small;
      case 1: return low_address + 4 * small;
      case 2: return UnifiedNumber{static_cast<double>(small)};
      case 3: return static_cast<double>(small) - 1.5;
      case 4: return small % 2 == 0;
      case 5: return small == 0 ? Value() : Value(std::numeric_limits<std::int64_t>::max() / small);
      case first_heap_kind: return array_;
      case first_heap_kind + 1: return object_;
      case first_heap_kind + 2: return functions_[argument_count_];
      case first_heap_kind + 3: return methods_[argument_count_];
      case first_heap_kind + 4: return closure_;
      default: return key_;
    }
  }

  /// Where `fill` keeps what the instruction relies on. The five values above those may be of any kind.
  static std::optional<int> slot_for(Op op) {
    switch (op) {
      case Op::CountUp: return 5;
      case Op::NextElement:
      case Op::ElementIndex: return 7;
      case Op::AppendKept: return 8;
      case Op::LoadUpvalue:
      case Op::StoreUpvalue: return 9;
      default: return std::nullopt;
    }
  }

  /// `which` lets two neighbours read different places. Constants get their values in `fill`.
  [[nodiscard]] Instruction with_operand(Op op, std::size_t which) const {
    switch (op) {
      case Op::Check: return {op, {}, static_cast<int>(Type::Function)};
      case Op::HasPrototype:
      case Op::GuardPrototype: return {op, prototype_};
      case Op::GetInherited:
      case Op::GetMethod: return {op, method_cache_};
      case Op::OwnWord: return {op, runtime_.symbol(key_->view())};
      case Op::Compute: return {op, formula_};
      case Op::HasCode:
      case Op::CallProcedure: return {op, callee_};
      case Op::CallNative: return {op, native_};
      case Op::CallThread:
      case Op::EnterThread: return {op, thread_, low_address};
      case Op::GoToThread:
      case Op::Execute: return {op, memory_, low_address};
      case Op::LoadBinding:
      case Op::StoreBinding: return {op, variables_.at(which)};
      case Op::PushLocals:
      case Op::LoadLocal:
      case Op::StoreLocal: return {op, layout_};
      default: break;
    }
    const OpInfo& kind = info(op);
    switch (kind.operand) {
      case OperandKind::Memory: return {op, memory_};
      case OperandKind::Property: return {op, cache_};
      case OperandKind::Name: return {op, global_};
      case OperandKind::Types: return {op, ~bit_of(Type::Null)};
      case OperandKind::Register: return {op, {}, static_cast<int>(Register::Selection)};
      default: break;
    }
    if (kind.has_slot()) return {op, {}, static_cast<int>(which)};
    if (kind.has_count() || kind.keeps_count() || kind.counts_inputs()) return {op, {}, 1};
    return {op, {}, kind.has_width() ? 32 : 0};
  }

  Machine machine_{"plorth", unoptimised()};
  Runtime& runtime_ = machine_.runtime;
  Heap& heap_ = runtime_.heap;
  Task& task_ = machine_.interpreter.task();
  Scope& scope_ = machine_.interpreter.scope();
  String* key_ = runtime_.symbol("key")->name();
  Array* array_ = Array::make(heap_, std::array<Value, 3>{}, Mutability::Mutable);
  Array* results_ = heap_.make<Array>(Sequence(heap_, {}, 4), Mutability::Mutable);
  Object* object_ = heap_.make<Object>(Mutability::Mutable);
  PropertyCache* cache_ = heap_.make<PropertyCache>(key_, nullptr);
  Object* prototype_ = heap_.make<Object>(Mutability::Mutable);
  MethodCache* method_cache_ = heap_.make<MethodCache>(key_, nullptr);
  Function* quote_ = heap_.make<Function>(heap_.make<Code>(Ir{"halt", {{Op::Halt}}}));
  Function* closure_ = Function::make_closure(heap_, quote_->code, {Value::integer(1), UnifiedNumber{2}});
  Formula* formula_ = heap_.make<Formula>("half", [](double x) { return x / 2; });
  std::vector<Function*> functions_;  // By their count of parameters.
  std::vector<Function*> methods_;
  std::size_t argument_count_ = 0;
  Procedure* callee_ = &quote_->code->procedure_for(scope_);
  Function* native_ = make_native(runtime_, "depth", native([](Task& task) { return Value::integer(task.depth()); }));
  std::array<Binding*, 2> variables_{};
  Symbol* global_ = runtime_.symbol("global");
  Upvalue* upvalue_ = heap_.make<Upvalue>(Value());
  LocalsLayout* layout_ = heap_.make<LocalsLayout>(runtime_.symbol("locals"), nullptr);
  Locals* locals_ = nullptr;
  SmallMemory* memory_ = heap_.make<SmallMemory>(scope_);
  Thread* thread_ = heap_.make<Thread>(*memory_, low_address);
};

enum class Trial { Completes, Declines, IsUnsafe };

/// Runs just the fast paths of the parts. LoadCaptured checks nothing, since the optimiser is sure of its function.
Trial try_out(Bench& bench, std::span<Step> run, unsigned seed) {
  constexpr std::array fast_paths{
#define LW_OP(name, ...) run_fast_path<Op::name>,
#include "core/ir/instructions.def"
  };
  bench.fill(run, seed);
  for (const Step& step : run) {
    if (step.op == Op::LoadCaptured && !bench.has_closure_on_top()) return Trial::IsUnsafe;
    LoopState state(bench.task());
    if (state.step != &step || fast_paths.at(static_cast<std::size_t>(step.op))(state) != Outcome::Jumped)
      return Trial::Declines;
    bench.task().next = state.step;
    bench.task().stack.top = state.top;
  }
  return Trial::Completes;
}

/// Tells whether the superinstruction has come through all its parts.
bool agrees_with_its_parts(Bench& bench, const Superinstruction& joined, std::span<Step> run, unsigned seed) {
  Task& task = bench.task();
  if (try_out(bench, run, seed) == Trial::IsUnsafe) return false;
  // Where the superinstruction declines, the loop would run the parts. It must halt there instead.
  bench.fill(run, seed);
  for (Step& step : run) step.op = Op::Halt;
  run.front().handler = handler_of(joined);
  run_loop(task);
  const Step* const reached = task.next;
  const std::vector<std::uint64_t> state = bench.state();

  for (std::size_t index = 0; index < run.size(); ++index) run[index].op = joined.ops()[index];
  bench.fill(run, seed);
  std::size_t parts_run = 0;
  for (; task.next != reached && task.next->op != Op::Halt; ++parts_run) run_one_step(task);
  if (task.next != reached || bench.state() != state) FAIL("They differ for the seed " << seed);
  return parts_run == run.size();
}

}  // namespace

TEST_CASE("Each superinstruction does what its parts do") {
  constexpr unsigned least_trials = 150;
  constexpr unsigned most_trials = 100'000;
  Bench bench;
  for (const Superinstruction& joined : superinstructions()) {
    std::string names;
    for (const Op op : joined.ops()) names += fmt::format("{} ", info(op).name);
    INFO(names);
    const std::span<Step> run = std::span(bench.link(joined).steps).subspan(1, joined.ops().size());
    int completions = 0;
    for (unsigned seed = 0; seed < least_trials || (completions < 3 && seed < most_trials); ++seed)
      completions += agrees_with_its_parts(bench, joined, run, seed) ? 1 : 0;
    CHECK(completions >= 3);
  }
}

// So that a fresh pick, which may take in any of these, finds the bench ready.
TEST_CASE("The bench has operands and values for the instructions that few superinstructions use") {
  Bench bench;
  for (const Op op :
       {Op::Peek,         Op::Roll,         Op::FloorToInteger, Op::Absolute,      Op::SquareRoot,    Op::Minimum,
        Op::Maximum,      Op::CountBelow,   Op::PutElement,     Op::CharacterCode, Op::AppendElement, Op::RemoveLast,
        Op::RemoveFirst,  Op::GetInherited, Op::PushLocals,     Op::HasPrototype,  Op::LacksProperty, Op::HasCode,
        Op::LoadCaptured, Op::OwnWord,      Op::Compute}) {
    INFO(info(op).name);
    const std::span<Step> run = std::span(bench.link({Rule::Strict, {op}}).steps).subspan(1, 1);
    int completions = 0;
    for (unsigned seed = 0; seed < 500; ++seed) completions += try_out(bench, run, seed) == Trial::Completes ? 1 : 0;
    CHECK(completions > 0);
  }
}

}  // namespace lw::test

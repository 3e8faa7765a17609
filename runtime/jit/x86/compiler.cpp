#include "runtime/jit/x86/compiler.hpp"

#include "core/ir/listing.hpp"
#include "core/text/split.hpp"
#include "runtime/jit/jit.hpp"
#include "runtime/runtime.hpp"

namespace lw::jit {
namespace {

/// An instruction that asmjit refuses is a fault in lw. It must not just be left out.
class Refusals final : public asmjit::ErrorHandler {
 public:
  void handleError(asmjit::Error /*code*/, const char* message, asmjit::BaseEmitter* /*origin*/) override {
    if (first.empty()) first = message;
  }

  std::string first;
};

/// Other code runs, and then returns to the next step.
bool is_call(const Step& step) {
  return info(step.op).flow == Flow::Call && step.op != Op::Gather && step.op != Op::NewLocals && step.op != Op::Await;
}

bool may_take_other_inputs(const Step& step) {
  return step.fallback == Fallback::Lookup || info(step.op).counts_inputs();
}

}  // namespace

Compiler::Compiler(Runtime& runtime, Routine& routine)
    : runtime_(runtime),
      routine_(routine),
      joins_(routine.steps.size() + 2),
      is_loop_(routine.steps.size()),
      versions_(routine.steps.size()) {}

Assembly Compiler::compile() && {
  Refusals refusals;
  code_.init(asmjit::Environment::host());
  code_.setErrorHandler(&refusals);
  if (runtime_.options.lists_machine_code) {
    logger_.setIndentation(asmjit::FormatIndentationGroup::kCode, 8);
    logger_.setFlags(asmjit::FormatFlags::kHexImms);
    code_.setLogger(&logger_);
    logger_.logf("%s\n", routine_.procedure().describe().c_str());
  }
  code_.attach(&as_);

  find_joins();
  find_return_stack();
  mark_join(0, Join::All);
  add_entry(0);
  compile_deferred();
  if (runtime_.options.lists_machine_code)
    result_.listing = fmt::format("{}and {} exits\n", logger_.data(), exits_.size());
  code_.resetLogger();
  emit_exits_and_constants();
  if (!refusals.first.empty())
    throw Error{ErrorKind::Unknown, fmt::format("The JIT has failed: {}. --no-jit avoids it.", refusals.first)};

  const auto* first = reinterpret_cast<const std::byte*>(as_.bufferData());
  result_.bytes.assign(first, first + as_.offset());
  for (const auto& [index, label] : entries_)
    result_.entries.push_back({index, static_cast<std::size_t>(code_.labelOffset(label))});
  return std::move(result_);
}

void Compiler::emit_exits_and_constants() {
  for (const std::function<void()>& emit : out_of_line_) emit();
  for (Deferred& exit : exits_) {
    as_.bind(exit.label);
    context_ = std::move(exit.context);
    step_ = &routine_.steps[exit.index];
    exit_to_loop();
  }
  as_.align(asmjit::AlignMode::kData, Block::granule);
  for (const auto& [bytes, label] : models_) {
    as_.bind(label);
    as_.embed(bytes.data(), bytes.size());
  }
  for (const auto& [bits, label] : doubles_) {
    as_.bind(label);
    as_.embedUInt64(bits);
  }
}

void Compiler::find_joins() {
  std::vector<int> ways_in(routine_.steps.size() + 1);
  ways_in.front() = 1;
  for (const Step& step : routine_.steps) {
    if (step.op == Op::Loop) is_loop_[index_of(step.target)] = true;
    if (!routine_.profile->steps[index_of(&step)].was_compiled) continue;
    if (info(step.op).goes_on()) ++ways_in[index_of(&step) + 1];
    if (info(step.op).has_target()) ++ways_in[index_of(step.target)];
  }
  for (std::size_t index = 0; index < routine_.steps.size(); ++index)
    joins_[index] = ways_in[index] > 1 ? Join::All : Join::None;
}

/// The loop, or other machine code, can come in here.
void Compiler::add_entry(std::size_t index) {
  if (!routine_.profile->steps[index].was_compiled) return;
  mark_join(index, Join::All);
  if (entries_.emplace(index, asmjit::Label()).second) deferred_entries_.push_back(index);
}

asmjit::Label Compiler::entry_to(const asmjit::Label& version) {
  if (cell_memory_ == nullptr) return version;
  return out_of_line([this, version] {
    load_returns_register();
    as_.jmp(version);
  });
}

void Compiler::compile_deferred() {
  // A routine may have been recorded from its middle, in a loop or after a call.
  for (const Step& step : routine_.steps) {
    if (is_loop_[index_of(&step)]) add_entry(index_of(&step));
    if (is_call(step) && routine_.profile->steps[index_of(&step)].was_compiled) add_entry(index_of(&step) + 1);
  }
  // The likeliest paths come first, and so get the versions that suit them.
  while (!deferred_.empty() || !deferred_cold_.empty() || !deferred_entries_.empty()) {
    if (deferred_.empty() && !deferred_cold_.empty()) {
      deferred_.push_back(std::move(deferred_cold_.front()));
      deferred_cold_.pop_front();
    }
    if (deferred_.empty()) {
      entries_[deferred_entries_.front()] = entry_to(version_with_no_knowledge(deferred_entries_.front()).label);
      deferred_entries_.pop_front();
      continue;
    }
    Deferred work = std::move(deferred_.back());
    deferred_.pop_back();
    as_.bind(work.label);
    context_ = std::move(work.context);
    next_ = index_ = work.index;
    step_ = &routine_.steps[index_];
    if (work.start == Start::SlowPath) leave_to_cpp();
    if (work.start == Start::Again || (next_ && arrive(*next_))) compile_steps();
  }
}

void Compiler::compile_steps() {
  do {
    index_ = *next_;
    step_ = &routine_.steps[index_];
    next_ = index_ + 1;
    declined_.reset();
    ++clock_;
    if (runtime_.options.lists_machine_code) describe_step();
    if (!profile().was_compiled) return exit_to_loop();
    if (!lower()) leave_to_cpp();
  } while (next_ && arrive(*next_));
}

bool Compiler::lower() {
  check_stacks();
  switch (info(step_->op).family) {
    case Family::Constant:
    case Family::Stack: return lower_stack();
    case Family::Number: return lower_number();
    case Family::Logic: return lower_logic();
    case Family::Jump: return lower_jump();
    case Family::Call: return lower_call();
    case Family::Function: return lower_apply();
    case Family::Lookup: return lower_variable();
    case Family::Kept: return lower_kept();
    case Family::Iteration: return lower_iteration();
    case Family::Collection: return lower_collection();
    case Family::Register: return lower_register();
    case Family::Cell: return lower_cell();
    case Family::Tiering: return lower_tiering();
  }
  return false;
}

/// One check of the depth serves the whole straight run that follows.
void Compiler::check_stacks() {
  const OpInfo& op = info(step_->op);
  if (op.inputs().count() > context_.data.known_depth) {
    int needed = op.inputs().count();
    int height = 0;
    for (const Step* later = step_; !profile().often_declines() && !may_take_other_inputs(*later); ++later) {
      const OpInfo& each = info(later->op);
      height -= each.inputs().count();
      needed = std::max(needed, -height);
      height += each.outputs().count();
      if (each.flow != Flow::Pure && each.flow != Flow::Effect) break;
    }
    need_depth(needed);
  }
  if (op.outputs().count() - op.inputs().count() > context_.data.known_room) {
    constexpr int slack = 8;  // Of DataStack.
    as_.lea(x86::rax, context_.data.address(-1));
    as_.cmp(x86::rax, in_task(Layout::data_limit));
    guard(Condition::kB);
    context_.data.known_room = slack;
  }
  need_kept_room(Instruction{.op = step_->op, .immediate = step_->immediate}.kept_change());
}

void Compiler::need_depth(int count) {
  if (count <= context_.data.known_depth) return;
  as_.lea(x86::rax, context_.data.address(count - 1));
  as_.cmp(x86::rax, in_task(Layout::data_floor));
  guard(Condition::kAE);
  context_.data.known_depth = count;
}

void Compiler::need_kept_room(int count) {
  if (count <= 0 || count <= context_.kept.known_room) return;
  constexpr int spare = 12;  // So that the next few need no check.
  as_.lea(x86::rax, context_.kept.address(-1 - count - spare));
  as_.cmp(x86::rax, in_task(Layout::kept_limit));
  guard(Condition::kBE);
  context_.kept.known_room = count + spare;
}

asmjit::Label Compiler::defer(Start start, std::size_t index) {
  return (start == Start::Exit ? exits_ : deferred_)
      .emplace_back(Deferred{start, as_.newLabel(), index, context_})
      .label;
}

asmjit::Label Compiler::declined() {
  if (declined_.isValid()) return declined_;
  return declined_ = profile().often_declines() ? slow_path() : defer(Start::Exit, index_);
}

asmjit::Label Compiler::defer_cold(Start start, std::size_t index) {
  mark_join(index_ + 1, Join::Cold);
  Deferred& work = deferred_cold_.emplace_back(Deferred{start, as_.newLabel(), index, context_});
  work.context.is_cold = true;
  return work.label;
}

asmjit::Label Compiler::slow_path() { return defer_cold(Start::SlowPath, index_); }

asmjit::Label Compiler::out_of_line(std::function<void()> emit) {
  const asmjit::Label label = as_.newLabel();
  out_of_line_.emplace_back([this, label, emit = std::move(emit)] {
    as_.bind(label);
    emit();
  });
  return label;
}

void Compiler::exit_to_loop() {
  settle();
  as_.mov(x86::rax, reinterpret_cast<std::uintptr_t>(step_) | 1U);
  as_.ret();
}

void Compiler::jump_to_step_in_rdi() {
  as_.jmp(x86::qword_ptr(x86::rdi, Layout::step_machine_code));
  end_path();
}

asmjit::Imm Compiler::keep_alive(const HeapObject* object) {
  if (object != Shape::empty()) result_.constants.push_back(const_cast<HeapObject*>(object));
  return address_of(object);
}

void Compiler::describe_step() {
  const Instruction& origin = activation_of(*step_).instruction();
  if (const Span line = origin.span ? origin.span.source->line_around(origin.span.begin) : last_line_;
      line.source != last_line_.source || line.begin != last_line_.begin) {
    last_line_ = line;
    logger_.logf("  ; %s  %s\n", Place(origin.span).describe().c_str(),
                 std::string(trim(line.text()).substr(0, 100)).c_str());
  }
  const std::string written = describe(origin);
  const std::string_view name = info(step_->op).name;
  logger_.logf("    %s\n", (origin.op == step_->op ? written : fmt::format("{}, for {}", name, written)).c_str());
}

}  // namespace lw::jit

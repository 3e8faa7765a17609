#include "runtime/cells/translations.hpp"

#include "runtime/cells/cell_memory.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

// A cell that has changed this often under running code is read each time from then on.
constexpr int max_changes = 3;
// For a discreet thread and all that it calls.
constexpr int max_inlined_size = 80;
constexpr int max_inlined_depth = 6;

struct ReturnStackUse {
  int needs = 0;
  int change = 0;
};

/// Nothing if the instruction may look at any part of the return stack.
std::optional<ReturnStackUse> return_stack_use(Op op) {
  switch (op) {
    case Op::ToReturns: return {{0, 1}};
    case Op::FromReturns: return {{1, -1}};
    case Op::PeekReturns: return {{1, 0}};
    case Op::SwapReturns: return {{2, 0}};
    case Op::CallThread:
    case Op::ExitThread: return {{}};
    default:
      return info(op).flow == Flow::Call || info(op).flow == Flow::Stop ? std::nullopt
                                                                        : std::optional(ReturnStackUse{});
  }
}

/// The thread's own items before each instruction. Empty unless it takes back just what it has put there.
std::vector<int> return_depths(const Ir& ir) {
  constexpr int unreached = -1;
  std::vector<int> depths(ir.instructions.size(), unreached);
  for (std::vector<std::pair<std::size_t, int>> pending{{0, 0}}; !pending.empty();) {
    const auto [index, depth] = pending.back();
    pending.pop_back();
    if (depths[index] == depth) continue;
    const Instruction& instruction = ir.instructions[index];
    const std::optional<ReturnStackUse> use = return_stack_use(instruction.op);
    if (depths[index] != unreached || !use || depth < use->needs || (instruction.op == Op::ExitThread && depth != 0))
      return {};
    depths[index] = depth;
    if (info(instruction.op).has_target()) pending.emplace_back(instruction.target(), depth);
    if (info(instruction.op).goes_on()) pending.emplace_back(index + 1, depth + use->change);
  }
  return depths;
}

/// Visits the table entry for each address that the routine's calls return to, with the step after the call.
template <class SomeRoutine, class Visit>
void for_each_return(const CellMemory& memory, SomeRoutine& routine, Visit visit) {
  for (auto& step : routine.steps) {
    const bool returns = step.op == Op::CallThread || (step.op == Op::Execute && step.immediate != 0);
    // A GoToThread there would only come back to this table.
    if (returns && (&step + 1)->op != Op::GoToThread && memory.is_cell(step.immediate))
      visit(memory.entries[static_cast<std::size_t>(step.immediate) / 4], &step + 1);
  }
}

}  // namespace

Thread::Thread(CellMemory& holder, std::uint32_t start)
    : address(start), memory(holder), entry(holder.entries[start / 4]) {}

std::string Thread::describe() const { return memory.name_at(address); }

Procedure& Translations::of(std::uint32_t address) {
  if (const auto known = by_start_.find(address); known != by_start_.end()) return *known->second;
  Code* code = memory_.translate(address);
  memory_.scope.runtime.log.write(LogLevel::Debug, "compiler: translated the thread at {}", address);
  code->thread->return_depths = return_depths(code->ir);
  Procedure* procedure = by_start_[address] = Procedure::make(*code, memory_.scope);
  publish_returns(*procedure->baseline);
  return *procedure;
}

Procedure* Translations::inlinable(std::uint32_t address) {
  int budget = max_inlined_size;
  return is_inlinable(address, budget, 0) ? &of(address) : nullptr;
}

bool Translations::is_inlinable(std::uint32_t address, int& budget, int depth) {
  if (depth == max_inlined_depth) return false;
  const Code& code = of(address).code;
  budget -= static_cast<int>(code.ir.instructions.size());
  if (budget < 0 || code.thread->return_depths.empty()) return false;
  return std::all_of(code.ir.instructions.begin(), code.ir.instructions.end(), [&](const Instruction& each) {
    return each.op != Op::CallThread || is_inlinable(static_cast<Thread*>(each.referent())->address, budget, depth + 1);
  });
}

std::optional<std::int64_t> Translations::stable_cell(std::int64_t address) const {
  // Pushes on the return stack tell no watcher.
  if (!memory_.is_cell(address) || address >= memory_.return_limit) return std::nullopt;
  const auto known = by_cell_.find(static_cast<std::uint32_t>(address));
  if (known != by_cell_.end() && known->second.changes >= max_changes) return std::nullopt;
  return memory_.load(address);
}

void Translations::rely_on(std::uint32_t cell, std::uint32_t thread) {
  std::vector<std::uint32_t>& threads = by_cell_[cell].threads;
  if (threads.empty() || threads.back() != thread) threads.push_back(thread);
  memory_.watch(cell, memory_.cell_size, Watcher::Translations);
}

void Translations::on_change(std::uint32_t cell) {
  Reliance& reliance = by_cell_.at(cell);
  ++reliance.changes;
  memory_.unwatch(cell, memory_.cell_size, Watcher::Translations);
  for (const std::uint32_t thread : std::exchange(reliance.threads, {})) invalidate(thread);
}

void Translations::invalidate_all() {
  while (!by_start_.empty()) invalidate(by_start_.begin()->first);
}

void Translations::invalidate(std::uint32_t thread) {
  const auto entry = by_start_.extract(thread);
  if (entry.empty()) return;
  Speculation& speculation = memory_.scope.runtime.speculation();
  speculation.invalidate_dependants_of(*entry.mapped());
  speculation.invalidate(*entry.mapped()->baseline);
}

void Translations::publish_start(Procedure& procedure) {
  memory_.entries[procedure.code.thread->addresses.front() / 4] = procedure.entry;
}

void Translations::publish_returns(Routine& routine) {
  for_each_return(memory_, routine, [&](Step*& entry, Step* next) {
    if (entry == nullptr || !routine.is_baseline()) entry = next;
  });
}

void Translations::withdraw(const Routine& routine) {
  const auto clear = [&](Step*& entry, const Step* /*next*/) {
    if (entry != nullptr && entry->routine == &routine) entry = nullptr;
  };
  for_each_return(memory_, routine, clear);
  clear(memory_.entries[routine.procedure().code.thread->addresses.front() / 4], nullptr);
}

void Translations::trace(Tracer& tracer) const {
  for (const auto& [start, procedure] : by_start_) tracer.mark(procedure);
}

}  // namespace lw

// Cells of other types, addresses that are invalid or watched, and threads that have no translation yet.

#include <fmt/core.h>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/deoptimise.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

/// Another dialect's booleans and whole reals count as cells.
Retry retry_with_cells(Task& task, Op op) {
  const auto count = static_cast<std::size_t>(info(op).inputs().count());
  task.require(count);
  for (Value& input : task.top_values(count))
    input = wrap(static_cast<std::uint64_t>(to_cell(input)), task.step->immediate);
  if (op == Op::CheckDivisor && task.top().as<std::int64_t>() == 0) throw Error{ErrorKind::Range, "Division by zero."};
  return attempt_here(task, op);
}

void access(Task& task, CellMemory& memory, Op op) {
  task.require(1);
  const std::int64_t address = memory.wrap(to_cell(task.top()));
  // The return stack must first get the addresses that inlining has held back.
  if (task.step->inline_depth > 0 && address + memory.cell_size > memory.return_limit && memory.holds(address, 1))
    return deoptimise(task);
  task.pop();
  if (op == Op::Load) return task.push(memory.load(address));
  if (op == Op::LoadByte) return task.push(std::int64_t{static_cast<unsigned char>(memory.read(address, 1).front())});
  memory.store(address, memory.wrap(task.pop<Cell>()), op == Op::StoreByte ? 1 : 0);
}

void use_memory(Task& task, CellMemory& memory, Op op) {
  switch (op) {
    case Op::ToReturns: return memory.push_return(memory.wrap(task.pop<Cell>()));
    case Op::FromReturns: return task.push(memory.pop_return());
    case Op::PeekReturns:
      task.push(memory.pop_return());
      memory.return_top -= memory.cell_size;
      return;
    case Op::SwapReturns:  // It declines only for want of items, so one of these throws.
      memory.pop_return();
      memory.pop_return();
      return;
    case Op::ExitThread:
      task.recent_memory = &memory;
      task.next = memory.entry(memory.pop_return());
      return;
    case Op::JumpToThread: task.next = memory.entry(memory.wrap(task.pop<Cell>())); return;
    case Op::GoToThread: task.next = memory.entry(task.step->immediate); return;
    case Op::ResumeThread: task.next = memory.entry(memory.ip); return;
    case Op::Execute:
      if (task.step->immediate != 0) memory.ip = static_cast<std::uint32_t>(task.step->immediate);
      return memory.execute(task, task.pop());
    default: return access(task, memory, op);
  }
}

}  // namespace

Retry run_cell_instruction(Task& task, Op op) {
  if (info(op).has_width()) return retry_with_cells(task, op);
  if (op == Op::CallThread || op == Op::EnterThread) {
    const Thread& thread = *task.step->thread;
    task.recent_memory = &thread.memory;
    thread.memory.push_return(task.step->immediate);
    if (op == Op::EnterThread) task.push_checked_frame(task.step);
    task.next = thread.memory.entry(thread.address);
  } else {
    use_memory(task, *task.step->memory, op);
  }
  return done;
}

void check_depth_of_cells(const Task& task) {
  constexpr std::size_t max_depth = 4'000'000;
  if (task.depth() > max_depth && task.step->routine->procedure().code.thread) {
    throw Error{ErrorKind::Range, fmt::format("Stack overflow: past the limit of {} items.", max_depth)};
  }
}

}  // namespace lw

// A word is a run of instructions that have one span, with all that they call. Most calls are frames of the task.
// Calls between threads are not, so those are followed on the return stack.
#include "tools/workbench/word_watcher.hpp"

#include <algorithm>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/code.hpp"
#include "runtime/runtime.hpp"

namespace lw::workbench {
namespace {

bool is_same(Span a, Span b) { return a.source == b.source && a.begin == b.begin && a.end == b.end; }

bool is_in_program(Span span) { return span && !span.source->name().starts_with(library_prefix); }

/// A compiler adds instructions around the words of a body, and gives them the span of the bracket or keyword.
bool is_scaffolding(const Ir& ir, std::size_t index) {
  const std::vector<Instruction>& all = ir.instructions;
  const Instruction& instruction = all[index];
  const auto has_its_span = [&](const Instruction& each) { return is_same(each.span, instruction.span); };
  switch (instruction.op) {
    case Op::Return:
    case Op::Await:
    case Op::Forget:
    case Op::KeepDepth:
    case Op::NewLocals:
    case Op::SaveRegister:
    case Op::SetRegister:
    case Op::RestoreRegister: return true;
    case Op::Jump:
    case Op::Loop: return std::count_if(all.begin(), all.end() - 1, has_its_span) > 1;
    default: break;
  }
  // What sets a body up comes before its words, and has the span of the whole.
  return info(instruction.op).flow != Flow::Branch && has_its_span(all.back()) &&
         !std::all_of(all.begin() + static_cast<std::ptrdiff_t>(index), all.end(), has_its_span);
}

}  // namespace

void WordWatcher::before_step(Task& task) {
  const Step& step = *task.step;
  if (step.op == Op::CountCall) return;

  // A frame that goes without a Return has been dropped by an error, or put aside to wait.
  while (!open_.empty() && open_.back().frames > task.frames.size()) {
    WordRun& word = open_.back().word;
    const bool is_handling = step.op != Op::Halt && task.top().is<Fault*>();
    if (word.ending == WordRun::Ending::Done)
      word.ending = is_handling ? WordRun::Ending::Failed : WordRun::Ending::Waits;
    end(task);
  }
  if (step.op == Op::Halt) return;

  const Activation at = activation_of(step);
  if (const Code& code = at.procedure->code; code.debug_info) {
    follow_statements(task, at);
  } else {
    code.thread ? follow_thread(task, at) : follow_frames(task, at);
  }
  last_op_ = at.instruction().op;
  if (Open* open = open_here(task)) open->has_looped = last_op_ == Op::Loop;
  if (depth_ > 0) ++instructions_run_;
}

void WordWatcher::before_failure(Task& task, const Error& /*error*/) {
  for (auto open = open_.rbegin(); open != open_.rend() && open->frames > task.boundary.frames; ++open) {
    open->word.ending = WordRun::Ending::Failed;
  }
}

void WordWatcher::before_immediate(Task& task, Span token) { begin(task, token, true); }

void WordWatcher::after_immediate(Task& task) {
  for (std::size_t count = open_.size(); count > 0 && open_[count - 1].frames >= task.frames.size(); --count) {
    if (!open_[count - 1].is_immediate || open_[count - 1].frames != task.frames.size()) continue;
    while (open_.size() >= count) end(task);
    return;
  }
}

void WordWatcher::follow_frames(Task& task, Activation at) {
  const Instruction& instruction = at.instruction();
  const Open* open = open_here(task);
  if (open != nullptr && is_same(open->span, instruction.span) && !open->has_looped && instruction.op != Op::Return)
    return;
  while (!open_.empty() && open_.back().frames == task.frames.size()) end(task);
  const Ir& ir = at.procedure->code.ir;
  if (!is_in_program(instruction.span) || is_scaffolding(ir, at.index)) return;
  const bool is_called_by_statement =
      at.index == 0 && last_op_ != Op::Loop && !open_.empty() && open_.back().word.is_statement;
  begin(task, instruction.span, false, is_called_by_statement ? std::string_view(ir.name) : "");
}

/// A statement lasts until the next one of its call begins, or the call ends.
void WordWatcher::follow_statements(Task& task, Activation at) {
  const Code& code = at.procedure->code;
  const auto end_statement = [&] {
    while (!open_.empty() && open_.back().frames == task.frames.size()) end(task);
  };
  // A tail call leaves by no Return.
  if (Open* caller = open_here(task); caller != nullptr && at.index == 0 && last_op_ != Op::Loop) {
    caller->word.ends_in_tail_call = last_op_ == Op::TailApply || last_op_ == Op::TailApplyList;
    end_statement();
  }
  if (const DebugInfo::Statement* statement = code.debug_info->statement_at(at.index)) {
    end_statement();
    const bool starts_call =
        code.debug_info->gives_result && statement == code.debug_info->statements.data() && last_op_ != Op::Loop;
    begin(task, statement->span, false, starts_call ? std::string_view(code.ir.name) : "");
  }
  if (const Open* open = open_here(task); open != nullptr && open->word.is_statement) within_statement(task, at);
  if (at.instruction().op == Op::Return) end_statement();
}

void WordWatcher::follow_thread(Task& task, Activation at) {
  const ThreadMap& thread = *at.procedure->code.thread;
  const CellMemory& memory = thread.memory;
  const bool has_called =
      (last_op_ == Op::CallThread || last_op_ == Op::Execute) && memory.return_top < last_return_top_;
  if (Open* caller = open_here(task); caller != nullptr && has_called) {
    caller->return_cell = memory.return_top;
    caller->return_address = memory.cell_at(memory.return_top);
  }
  last_return_top_ = memory.return_top;
  if (thread.addresses.empty()) return;  // The action of a built-in word is part of the cell that ran it.
  if (last_op_ == Op::ExitThread) return_to(task, memory, thread.addresses[at.index]);

  const Span span = at.instruction().span;
  if (const Open* open = open_here(task); open != nullptr && open->return_cell == 0) {
    if (is_same(open->span, span) && !open->has_looped) return;
    end(task);
  }
  begin(task, span, false);
}

/// A program may move, change or drop return addresses. So a call is over when the thread comes back to its address,
/// or else when its place on the return stack has gone.
void WordWatcher::return_to(Task& task, const CellMemory& memory, std::uint32_t address) {
  if (const Open* exit = open_here(task); exit != nullptr && exit->return_cell == 0) end(task);
  while (Open* call = open_here(task)) {
    if (call->return_address == address) {
      call->return_cell = 0;  // Its token may have laid down more cells.
      return;
    }
    if (call->return_cell >= memory.return_top) return;
    end(task);
  }
}

const WordRun* WordWatcher::running_word() const {
  const auto found = std::find_if(open_.rbegin(), open_.rend(), [](const Open& each) { return each.word.number != 0; });
  return found == open_.rend() ? nullptr : &found->word;
}

WordWatcher::Open* WordWatcher::open_here(const Task& task) {
  const bool is_here = !open_.empty() && open_.back().frames == task.frames.size() && !open_.back().is_immediate;
  return is_here ? &open_.back() : nullptr;
}

void WordWatcher::begin(Task& task, Span span, bool is_immediate, std::string_view starts_function) {
  bool is_inside_compiler = false;
  bool is_shown = is_in_program(span);
  if (!open_.empty()) {
    const Open& outer = open_.back();
    is_inside_compiler = outer.is_inside_compiler || (outer.is_immediate && task.boundary.nesting > outer.nesting);
    // A compiler may run an immediate word through code that has the token's span.
    if (outer.is_immediate && is_same(outer.span, span)) is_shown = false;
  }
  open_.push_back({span, task.frames.size(), task.boundary.nesting, is_immediate, is_inside_compiler});
  if (!is_shown) return;
  WordRun& word = open_.back().word;
  word = {++words_begun_, span, depth_++, &task.scope().dialect, is_immediate || is_inside_compiler};
  word.is_statement = !word.dialect->insight().is_stack_language();
  word.starts_function = starts_function;
  before_word(task, word);
}

void WordWatcher::end(Task& task) {
  const WordRun word = std::move(open_.back().word);
  open_.pop_back();
  if (word.number == 0) return;
  --depth_;
  after_word(task, word);
}

std::vector<std::string> shown_stack(Task& task, const Dialect& dialect, std::size_t limit) {
  std::vector<std::string> shown;
  for (const Value& value : task.top_values(std::min(limit, task.depth())))
    shown.push_back(dialect.insight().show(value));
  return shown;
}

}  // namespace lw::workbench

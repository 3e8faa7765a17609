#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {

bool has_back_end() { return true; }

/// Machine code ends with a `ret`, or jumps to `leave_machine_code`, which does that for it.
Assembly assemble_gate() {
  asmjit::CodeHolder code;
  code.init(asmjit::Environment::host());
  x86::Assembler as(&code);
  // With these six and two return addresses, the stack is aligned for the calls that machine code makes.
  const std::array saved{x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};
  for (const x86::Gp& each : saved) as.push(each);
  as.mov(task_register, x86::rdi);
  for (const auto& [top, offset] : stack_tops) as.mov(top, in_task(offset));
  as.mov(x86::rdi, x86::rsi);
  as.call(x86::qword_ptr(x86::rdi, Layout::step_machine_code));
  for (const auto& [top, offset] : stack_tops) as.mov(in_task(offset), top);
  for (std::size_t left = saved.size(); left > 0; --left) as.pop(saved.at(left - 1));
  as.ret();
  const auto* first = reinterpret_cast<const std::byte*>(as.bufferData());
  return {{first, first + as.offset()}};
}

Assembly compile(Runtime& runtime, Routine& routine) { return Compiler(runtime, routine).compile(); }

}  // namespace lw::jit

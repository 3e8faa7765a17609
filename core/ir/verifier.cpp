#include "core/ir/verifier.hpp"

#include <fmt/core.h>

#include "core/error.hpp"

namespace lw {
namespace {

[[noreturn]] void reject(const Ir& ir, std::size_t index, std::string_view fault) {
  const Instruction& instruction = ir.instructions[index];
  throw Error{ErrorKind::Unknown, instruction.span,
              fmt::format("Invalid IR in {}: {} at {} {}.", ir.name, info(instruction.op).name, index, fault)};
}

bool operand_fits(const Instruction& instruction) {
  const Operand& operand = instruction.operand;
  switch (info(instruction.op).operand) {
    case OperandKind::Types:
    case OperandKind::Integer: return holds_alternative<std::int64_t>(operand);
    case OperandKind::Real: return holds_alternative<double>(operand);
    case OperandKind::Target:
    case OperandKind::WidthTarget:
    case OperandKind::SlotTarget: return holds_alternative<Label>(operand);
    case OperandKind::Object:
    case OperandKind::CountObject:
    case OperandKind::InputsObject:
    case OperandKind::Memory:
    case OperandKind::AddressObject:
    case OperandKind::CallTarget:
    case OperandKind::Word:
    case OperandKind::HolderWord:
    case OperandKind::Property:
    case OperandKind::Name: return holds_alternative<Referent*>(operand) && instruction.referent() != nullptr;
    case OperandKind::Inputs:
    case OperandKind::OptionalWord:
      return holds_alternative<Referent*>(operand) || holds_alternative<boost::variant2::monostate>(operand);
    default: return holds_alternative<boost::variant2::monostate>(operand);
  }
}

void verify_instruction(const Ir& ir, std::size_t index) {
  const Instruction& instruction = ir.instructions[index];
  const OpInfo& op = info(instruction.op);
  if (!operand_fits(instruction)) reject(ir, index, "has the wrong kind of operand");
  if (instruction.rule != Rule::Strict && kind_of(instruction.rule) != op.rule)
    reject(ir, index, "has the wrong kind of rule");
  if (op.family == Family::Tiering) reject(ir, index, "is not for front ends");
  if (op.goes_on() && index + 1 == ir.instructions.size()) reject(ir, index, "runs off the end");
  if (!op.has_target()) return;
  if (instruction.target() >= ir.instructions.size()) reject(ir, index, "jumps out of the code");
  if ((instruction.target() <= index) != (instruction.op == Op::Loop)) reject(ir, index, "jumps the wrong way");
}

}  // namespace

std::vector<int> kept_depths(const Ir& ir) {
  std::vector<int> depths(ir.instructions.size(), unreachable_depth);
  std::vector<std::size_t> pending;
  const auto reach = [&](std::size_t index, int depth) {
    if (depths[index] == unreachable_depth) {
      depths[index] = depth;
      pending.push_back(index);
    } else if (depths[index] != depth) {
      reject(ir, index, "is reached with different kept stacks");
    }
  };

  reach(0, 0);
  while (!pending.empty()) {
    const std::size_t index = pending.back();
    pending.pop_back();
    const Instruction& instruction = ir.instructions[index];
    const OpInfo& op = info(instruction.op);
    const int before = depths[index];
    const int after = before + instruction.kept_change();
    if (after < 0 || instruction.immediate < 0 || (op.has_slot() && instruction.immediate >= before)) {
      reject(ir, index, "reaches below its own kept values");
    }
    const bool may_leave = instruction.op == Op::Return || is_tail_call(instruction.op);
    if (may_leave && before != 0) reject(ir, index, "leaves kept values behind");
    if (op.has_target()) reach(instruction.target(), before);
    if (op.goes_on()) reach(index + 1, after);
  }
  return depths;
}

void verify(const Ir& ir) {
  if (ir.instructions.empty()) throw Error{ErrorKind::Unknown, fmt::format("Invalid IR: {} is empty.", ir.name)};
  for (std::size_t index = 0; index < ir.instructions.size(); ++index) verify_instruction(ir, index);
  kept_depths(ir);
}

}  // namespace lw

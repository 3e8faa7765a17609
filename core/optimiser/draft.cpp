#include "core/optimiser/draft.hpp"

#include <map>

namespace lw {

Draft Draft::of_whole(Referent* procedure, const Ir& ir) {
  Draft draft;
  draft.frames.push_back({procedure, &ir});
  draft.nodes = draft.nodes_of(0, 0, static_cast<std::uint32_t>(ir.instructions.size() - 1));
  return draft;
}

Draft Draft::of_loop(Referent* procedure, const Ir& ir, std::uint32_t last) {
  Draft draft;
  draft.frames.push_back({procedure, &ir});
  draft.first_index = ir.instructions[last].target();
  draft.nodes = draft.nodes_of(0, draft.first_index, last);
  return draft;
}

std::uint32_t Draft::add_frame(Referent* procedure, const Ir& ir, Origin caller) {
  frames.push_back({procedure, &ir, caller, static_cast<std::uint8_t>(frames[caller.frame].depth + 1)});
  return static_cast<std::uint32_t>(frames.size() - 1);
}

std::vector<Node> Draft::nodes_of(std::uint32_t frame, std::uint32_t first, std::uint32_t last) {
  const std::vector<Instruction>& instructions = frames[frame].ir->instructions;
  std::map<std::uint32_t, Label> labels;
  for (std::uint32_t index = first; index <= last; ++index) {
    const Instruction& instruction = instructions[index];
    if (info(instruction.op).has_target() && !labels.contains(instruction.target())) {
      labels[instruction.target()] = new_label();
    }
  }

  std::vector<Node> result;
  for (std::uint32_t index = first; index <= last; ++index) {
    if (labels.contains(index)) result.push_back(label_node(labels[index]));
    Node node{instructions[index], {frame, index}, {frame, index}};
    if (info(node.op).has_target()) node.operand = labels[node.target()];
    result.push_back(node);
  }
  for (const auto& [index, label] : labels) {
    if (index >= first && index <= last) continue;
    result.push_back(label_node(label));
    result.push_back({{Op::Deoptimise}, {frame, index}, {frame, index}});
  }
  return result;
}

void Draft::offer(std::span<const Alternative> alternatives, std::vector<Node>& code, std::size_t count) {
  const std::size_t start = code.size() - count;
  std::vector<Node> originals(code.begin() + static_cast<std::ptrdiff_t>(start), code.end());
  const Node last = originals.back();
  const Origin before = originals.front().resume;
  code.resize(start);

  const Label done = new_label();
  for (const auto& [test, body] : alternatives) {
    const Label otherwise = new_label();
    for (const Instruction& each : test)
      code.push_back(each.op == Op::JumpUnless ? last.becomes(Op::JumpUnless, otherwise) : last.becomes(each));
    if (!test.empty()) code.push_back(last.becomes(Op::JumpUnless, otherwise));
    for (const Instruction& each : body) code.push_back(last.becomes(each));
    if (test.empty()) {
      originals.clear();
      break;
    }
    code.push_back(last.becomes(Op::Jump, done));
    code.back().resume = {last.origin.frame, last.origin.index + 1};
    code.push_back(label_node(otherwise));
  }
  for (const Node& original : originals) code.emplace_back(original).is_last_resort = true;
  if (!alternatives.empty() && !alternatives.front().test.empty()) code.push_back(label_node(done));
  code[start].resume = before;
}

std::vector<std::size_t> Draft::label_positions() const {
  std::vector<std::size_t> positions(label_count);
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    if (nodes[index].op == Op::Label) positions[nodes[index].target()] = index;
  }
  return positions;
}

std::size_t Draft::skip_labels(std::size_t index) const {
  while (index < nodes.size() && nodes[index].op == Op::Label) ++index;
  return index;
}

}  // namespace lw

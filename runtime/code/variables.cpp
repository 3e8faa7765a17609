#include "runtime/code/variables.hpp"

#include "runtime/code/code.hpp"

namespace lw {
namespace {

std::vector<LiveVariable> variables_at(const DebugInfo& names, std::uint32_t index, std::span<const Kept> kept) {
  std::vector<LiveVariable> live;
  std::vector<bool> is_listed(kept.size());  // A variable that is defined twice is described twice.
  for (const DebugInfo::Variable& each : names.variables) {
    const bool is_in_scope =
        each.first_instruction <= index && index < each.end_instruction && each.position < kept.size();
    if (!is_in_scope || is_listed[each.position]) continue;
    is_listed[each.position] = true;
    const Value held = kept[each.position].value;
    live.push_back({&each, each.is_upvalue ? held.raw().as<Upvalue*>()->value : held});
  }
  return live;
}

}  // namespace

std::vector<LiveVariable> live_variables(const Task& task) {
  std::vector<LiveVariable> live;
  std::span<const Kept> kept = task.kept.items().subspan(task.boundary.kept);
  std::size_t frames_left = task.frames.size() - task.boundary.frames;
  task.for_each_activation([&](Activation at) {
    Code& code = at.procedure->code;
    // Only code with debug info is sure to fail with its kept values as the verifier counts them.
    const auto own = static_cast<std::size_t>(code.debug_info ? code.kept_depth(at.index) : -1);
    if (frames_left-- == 0 || own > kept.size()) return false;
    if (code.built_into == nullptr) live = variables_at(*code.debug_info, at.index, kept.last(own));
    kept = kept.first(kept.size() - own);
    return code.built_into != nullptr;
  });
  return live;
}

Scope& program_scope(Task& task) {
  Scope* scope = nullptr;
  task.for_each_activation([&](Activation at) {
    if (at.procedure->code.built_into == nullptr) scope = &at.procedure->scope;
    return scope == nullptr;
  });
  return scope == nullptr ? task.scope() : *scope;
}

}  // namespace lw

#include "dialects/forms/scopes.hpp"

namespace lw::forms {

Block& Scopes::open_block() { return *(block_ = &owner_.blocks.emplace_back(Block{closure_, block_})); }

void Scopes::close_block() {
  for (const Variable* variable : block_->variables) by_name_[variable->name].pop_back();
  std::size_t& room = block_->outer != nullptr ? block_->outer->room_inside : closure_->room;
  room = std::max(room, block_->variables.size() + block_->room_inside);
  block_ = block_->outer;
}

Block& Scopes::open_closure() {
  closure_ = &owner_.closures.emplace_back(Closure{closure_});
  blocks_around_closures_.push_back(std::exchange(block_, nullptr));
  return open_block();
}

void Scopes::close_closure() {
  close_block();
  closure_ = closure_->outer;
  block_ = blocks_around_closures_.back();
  blocks_around_closures_.pop_back();
}

Variable& Scopes::declare(const Tree& name) {
  Variable& variable = owner_.variables.emplace_back(Variable{text_of(name), name.from.place, block_});
  block_->variables.push_back(&variable);
  by_name_[variable.name].push_back(&variable);
  return variable;
}

Variable* Scopes::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() || found->second.empty() ? nullptr : found->second.back();
}

Variable* Scopes::find_here(std::string_view name) const {
  Variable* variable = find(name);
  return variable != nullptr && variable->block == block_ ? variable : nullptr;
}

bool Scopes::capture(Variable& variable) {
  const Closure* home = variable.block->closure;
  for (Closure* closure = closure_; closure != home; closure = closure->outer) {
    if (!closure->capture_positions.emplace(&variable, closure->captures.size()).second) break;
    closure->captures.push_back(&variable);
    variable.is_captured = true;
    ++capture_count_;
  }
  return closure_ != home;
}

}  // namespace lw::forms

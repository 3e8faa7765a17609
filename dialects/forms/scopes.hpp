// The variables that are in scope while the resolver walks a tree.
#pragma once

#include "dialects/forms/resolved.hpp"

namespace lw::forms {

class Scopes {
 public:
  explicit Scopes(Resolution& owner) : owner_(owner), closure_(&owner.closures.emplace_back(Closure{nullptr})) {}

  [[nodiscard]] bool is_global() const { return block_ == nullptr; }
  [[nodiscard]] Closure& closure() const { return *closure_; }
  /// In all closures together.
  [[nodiscard]] std::size_t capture_count() const { return capture_count_; }

  Block& open_block();
  void close_block();
  /// Opens its outermost block too.
  Block& open_closure();
  void close_closure();

  Variable& declare(const Tree& name);
  /// The innermost with this name, or null.
  [[nodiscard]] Variable* find(std::string_view name) const;
  /// The same, but only in the innermost block.
  [[nodiscard]] Variable* find_here(std::string_view name) const;
  /// Has each closure between here and the variable capture it. Tells whether there is any.
  bool capture(Variable& variable);

 private:
  Resolution& owner_;
  Closure* closure_;
  Block* block_ = nullptr;
  std::size_t capture_count_ = 0;
  std::vector<Block*> blocks_around_closures_;
  std::unordered_map<std::string_view, std::vector<Variable*>> by_name_;  // Innermost last.
};

}  // namespace lw::forms

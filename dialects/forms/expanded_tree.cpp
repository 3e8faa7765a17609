#include "dialects/forms/expanded_tree.hpp"

namespace lw::forms {
namespace {

class Simplifier {
 public:
  Simplifier(const Expression& program, const Expansions& expansions, Forest& forest)
      : expansions_(expansions), forest_(forest) {
    for (std::vector<const Expression*> pending{&program}; !pending.empty();) {
      const Expression* next = pending.back();
      pending.pop_back();
      if (next->form == Form::Do) sequences_[next->tree] = next;
      for (const Expression* part : next->parts) {
        // A section looks like a sequence, but must keep its label.
        const std::span<const Expression* const> inner =
            next->form == Form::Sections ? std::span<const Expression* const>(part->parts) : std::span(&part, 1);
        pending.insert(pending.end(), inner.begin(), inner.end());
      }
    }
  }

  const Tree* simplified(const Tree* tree) {
    for (auto found = expansions_.find(tree); found != expansions_.end(); found = expansions_.find(tree))
      tree = found->second;
    if (tree->parts.empty() && !sequences_.contains(tree)) return tree;
    nesting_.enter(tree->from);
    const Tree* made = with_simple_parts(tree);
    nesting_.leave();
    return made;
  }

 private:
  const Tree* with_simple_parts(const Tree* tree) {
    std::vector<const Tree*> parts;
    if (const auto sequence = sequences_.find(tree); sequence != sequences_.end()) {
      const std::span<const Expression*> run = sequence->second->parts;
      for (const Expression* const& part : run) add_to_body(parts, simplified(part->tree), &part == &run.back());
      return parts.size() == 1 ? parts.front() : forest_.form("do", parts, tree->from);
    }
    const bool has_body = ends_in_body(*tree);
    for (const Tree* const& part : tree->parts)
      has_body ? add_to_body(parts, simplified(part), &part == &tree->parts.back()) : parts.push_back(simplified(part));
    return tree->kind == Tree::Kind::List ? forest_.list(parts, tree->from)
                                          : forest_.form(tree->text, parts, tree->from);
  }

  static bool ends_in_body(const Tree& tree) {
    const Signature* signature = tree.kind == Tree::Kind::Form ? find_signature(tree.text) : nullptr;
    return signature != nullptr && signature->usage.ends_with(" body...)");
  }

  /// A `do` in a body adds nothing, and neither does a null, unless it is the body's value.
  static void add_to_body(std::vector<const Tree*>& body, const Tree* part, bool is_last) {
    if (!is_last && part->is_form("null")) return;
    if (!part->is_form("do") || (is_last && part->parts.empty())) return body.push_back(part);
    body.insert(body.end(), part->parts.begin(), part->parts.end());
  }

  const Expansions& expansions_;
  Forest& forest_;
  Nesting nesting_;
  /// Each `do`, list and check, with those of its parts that run.
  std::unordered_map<const Tree*, const Expression*> sequences_;
};

}  // namespace

const Tree& expanded_tree(const Expression& program, const Expansions& expansions, Forest& forest) {
  return *Simplifier(program, expansions, forest).simplified(program.tree);
}

}  // namespace lw::forms

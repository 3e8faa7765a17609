// Code as the optimiser's passes see it: a list that is easy to splice, in which every instruction
// remembers where it came from.
#pragma once

#include <optional>
#include <span>

#include "core/ir/ir.hpp"
#include "core/ir/superinstruction.hpp"

namespace lw {

/// An instruction of baseline code, in one of a draft's frames.
struct Origin {
  std::uint32_t frame = 0;
  std::uint32_t index = 0;
};

/// A call that the optimiser has inlined. Frame 0 is the code being optimised, and has no caller.
struct InlineFrame {
  Referent* procedure = nullptr;
  const Ir* ir = nullptr;
  Origin caller = {};
  std::uint8_t depth = 0;
};

/// Bounds how far the real call stack can lag behind the one that a program sees.
constexpr std::uint8_t max_inline_depth = 16;

struct Node : Instruction {
  /// What an error here is blamed on.
  Origin origin = {};
  /// Where baseline code takes over, if the optimised code is invalidated just before this runs.
  Origin resume = {};
  /// It stands for a Send, whose name it has kept. The word is looked up after all if the operands do not suit.
  bool falls_back_on_lookup = false;
  /// It is what remains when all guesses have been wrong, so no pass guesses again.
  bool is_last_resort = false;

  /// The run that starts here, if the loop has a handler for it.
  const Superinstruction* superinstruction = nullptr;

  [[nodiscard]] bool has_fallback() const { return falls_back_on_lookup || has_fallback_word(); }

  /// Another instruction with the same history.
  [[nodiscard]] Node becomes(Instruction other) const {
    other.span = span;
    return {other, origin, resume};
  }
  [[nodiscard]] Node becomes(Op new_op, Operand new_operand = {}) const {
    return becomes(Instruction{new_op, new_operand});
  }
};

/// What calling a function comes to: it pushes this many captured values, and runs the procedure.
struct Callee {
  Referent* procedure = nullptr;
  int captured = 0;

  bool operator==(const Callee&) const = default;
};

/// A quote that is known to be in this slot of the kept stack when the draft is entered.
struct KeptQuote {
  int slot = 0;
  Callee callee;

  bool operator==(const KeptQuote&) const = default;
};

/// A quicker way to do something. It applies if its test leaves true, or has no instructions.
struct Alternative {
  std::vector<Instruction> test;  // Several may follow each other, with a bare JumpUnless between them.
  std::vector<Instruction> body;  // Only the last may run any code of the program, or change what a word means.
};

struct Draft {
  static Draft of_whole(Referent* procedure, const Ir& ir);
  /// The loop that the Loop instruction at `last` closes. Each way out of it leads to baseline code.
  static Draft of_loop(Referent* procedure, const Ir& ir, std::uint32_t last);

  Label new_label() { return Label{label_count++}; }
  std::uint32_t add_frame(Referent* procedure, const Ir& ir, Origin caller);
  /// The frame's instructions from `first` to `last`, with a Label node wherever a jump leads.
  std::vector<Node> nodes_of(std::uint32_t frame, std::uint32_t first, std::uint32_t last);
  /// Replaces the last `count` nodes of `code` with a choice: the first alternative that applies, or else those nodes.
  void offer(std::span<const Alternative> alternatives, std::vector<Node>& code, std::size_t count = 1);

  /// For each label, the index of its Label node.
  [[nodiscard]] std::vector<std::size_t> label_positions() const;
  /// The first node at or after `index` that is no Label.
  [[nodiscard]] std::size_t skip_labels(std::size_t index) const;

  std::vector<Node> nodes;
  std::vector<InlineFrame> frames;
  std::uint32_t first_index = 0;  // Where in frame 0 the draft is entered.
  std::vector<KeptQuote> kept_quotes;
  std::uint32_t label_count = 0;
};

inline Node label_node(Label label) { return {{Op::Label, label}}; }

}  // namespace lw

// What the optimiser asks the runtime.
#pragma once

#include "core/optimiser/draft.hpp"

namespace lw {

/// What a word that is looked up at run time means at this moment.
struct Bound {
  Instruction instruction;
  std::optional<Instruction> guard = {};  // Must pass first.
  bool falls_back_on_lookup = false;
};

/// What one call has run so far.
struct CalleesSeen {
  std::vector<Callee> callees = {};
  Referent* notes = nullptr;  // The operand for a NoteCallee, if there may be more to learn.
};

/// Ways to do what a node does together with some of those just before it, such as a count that is a constant.
struct Specialised {
  std::size_t earlier_nodes = 0;
  std::vector<Alternative> alternatives = {};
};

/// An answer may rest on what a program can change. The runtime notes that, and invalidates the
/// optimised code when it does change.
class Oracle {
 public:
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  /// `top` is the constant that is pushed just before the word, if any.
  virtual std::optional<Bound> bind(const Node& word, const InlineFrame& frame, const Instruction* top) = 0;
  /// The binding that assigning to this constant name changes, or null if it is no name.
  virtual Referent* variable(Referent* name, const InlineFrame& frame) = 0;
  /// The procedure that calling this constant runs, or null if it is no quote, or has captured values.
  virtual Referent* procedure(Referent* quote, const InlineFrame& frame) = 0;
  /// The procedure that an Apply runs, if its function comes from a constant, has that arity, and captures nothing.
  virtual Referent* callee(const Node& apply) = 0;
  /// The instructions that do a native word's common case. Empty if there are none.
  virtual std::span<const Instruction> intrinsic(Referent* native) = 0;
  /// `code` ends with the call of a native word, a GetProperty or a SetSelected.
  virtual Specialised specialise(std::span<const Node> code, const InlineFrame& frame) = 0;
  /// What a Send means for each kind of receiver that it has met.
  virtual std::vector<Alternative> receivers_seen(const Node& send, const InlineFrame& frame) = 0;
  virtual CalleesSeen callees_seen(const Node& call, const InlineFrame& frame) = 0;
  /// The procedure of a thread that nobody can tell from its caller: it is short, and neither it nor
  /// any thread that it calls looks at its return address. Null for any other.
  virtual Referent* inlinable_thread(Referent* thread) = 0;
  /// What a Load of this address gives, unless the cell keeps changing. `frame` is the thread that relies on it.
  virtual std::optional<std::int64_t> constant_cell(std::int64_t address, const InlineFrame& frame) = 0;
  virtual const Ir& ir_of(Referent* procedure) = 0;

 protected:
  Oracle() = default;
  ~Oracle() = default;
};

}  // namespace lw

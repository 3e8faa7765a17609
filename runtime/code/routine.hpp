// Direct-threaded code: what the loop runs.
#pragma once

#include "core/optimiser/draft.hpp"
#include "runtime/lookup/call_site.hpp"

namespace lw {

class CellMemory;
class Routine;
struct Step;
namespace jit {
struct Profile;
}
struct MethodCache;
struct PropertyCache;
struct Thread;

/// Where a step turns when its operands do not suit it.
enum class Fallback : std::uint8_t { None, Word, Lookup };

/// Where machine code jumps for a step that has none. It returns to the loop.
Step* leave_machine_code(Step* step);

/// One instruction, ready to run.
struct Step {
  /// For an instruction whose operand is a HolderWord.
  [[nodiscard]] bool takes_holder(Type type) const { return immediate == 0 || (immediate & bit_of(type)) != 0; }

  const void* handler = nullptr;
  /// Only other machine code may jump to it, with the step as the argument.
  Step* (*machine_code)(Step*) = leave_machine_code;
  union {
    std::int64_t integer = 0;
    double real;
    HeapObject* object;
    Step* target;
    CallSite* site;
    NativeFunction native;
    Procedure* procedure;
    Binding* binding;
    PropertyCache* property;
    MethodCache* methods;
    CellMemory* memory;
    Thread* thread;
  };
  Routine* routine = nullptr;
  std::int32_t immediate = 0;
  Op op = Op::Halt;  // Just this step's, even where the handler is a superinstruction's.
  Rule rule = Rule::Strict;
  Fallback fallback = Fallback::None;
  /// How many inlined calls this step is inside.
  std::uint8_t inline_depth = 0;
};

/// A position in baseline code.
struct Activation {
  Procedure* procedure;
  std::uint32_t index;

  [[nodiscard]] const Instruction& instruction() const;
};

class Routine final : public HeapObject {
 public:
  [[nodiscard]] bool is_baseline() const { return histories.empty(); }
  /// The position that the step stands for, in the innermost of the calls that were inlined.
  [[nodiscard]] Origin origin_of(const Step& step) const;
  [[nodiscard]] Origin resume_of(const Step& step) const {
    return is_baseline() ? origin_of(step) : histories[index_of(step)].resume;
  }
  [[nodiscard]] Activation activation(Origin origin) const;
  /// The one that it was made for, rather than any that were inlined.
  [[nodiscard]] Procedure& procedure() const { return *activation({}).procedure; }
  [[nodiscard]] std::size_t index_of(const Step& step) const { return static_cast<std::size_t>(&step - steps.data()); }

  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;

  std::vector<Step> steps;
  std::vector<CallSite> sites;
  std::vector<InlineFrame> frames;
  Scope* only_scope = nullptr;  // Null if code of several scopes has been inlined.

  // The rest is empty in baseline code, whose steps are a CountCall and then the IR, one for one.
  struct History {
    Origin origin;
    Origin resume;
    /// Where baseline code takes over if the step before has just invalidated the routine. Between the two
    /// may lie calls and jumps that were optimised away, and that now mean something else.
    Origin after_previous;
  };
  std::vector<History> histories;
  std::vector<HeapObject*> operands;
  std::vector<HeapObject*> relies_on;
  bool is_invalidated = false;
  std::int32_t runs_until_hot = 0;  // See WarmUp.
  jit::Profile* profile = nullptr;  // With its machine code. Null until it is hot.

  // For a routine that is just one loop: the baseline step that closes the loop, and the quotes that it calls.
  const Step* loop_end = nullptr;
  std::vector<KeptQuote> kept_quotes;
};

/// The baseline instruction that a step stands for.
inline Activation activation_of(const Step& step) { return step.routine->activation(step.routine->origin_of(step)); }

}  // namespace lw

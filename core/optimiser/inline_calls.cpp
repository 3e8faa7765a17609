#include "core/optimiser/known_quotes.hpp"
#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

// Longer code does not notice the cost of a call.
constexpr std::size_t max_callee_size = 100;
// The body of a loop is called from just one place, so inlining it makes no second copy.
constexpr std::size_t max_body_size = 300;

/// Recursive code is inlined into itself once, which spares every other call. Built-in words such as `while`
/// have no spans, and nest without being recursive.
bool recurs_too_often(const Draft& draft, const Node& call, const Ir& callee) {
  int copies = 0;
  for (std::uint32_t frame = call.origin.frame;; frame = draft.frames[frame].caller.frame) {
    if (draft.frames[frame].ir == &callee) ++copies;
    if (frame == 0) return copies > 1 && callee.instructions.front().span;
  }
}

/// Replaces each call for which `choose` gives a procedure, given the draft's size so far.
template <class Choose>
bool splice_all(Draft& draft, Oracle& oracle, Choose choose) {
  std::vector<Node> result;
  std::size_t size = draft.nodes.size();
  for (const Node& call : draft.nodes) {
    Referent* procedure = choose(call, size);
    if (procedure == nullptr) {
      result.push_back(call);
      continue;
    }
    const Ir& callee = oracle.ir_of(procedure);
    const std::uint32_t frame = draft.add_frame(procedure, callee, call.origin);
    const Label done = draft.new_label();
    for (const Node& node : draft.nodes_of(frame, 0, static_cast<std::uint32_t>(callee.instructions.size() - 1))) {
      result.push_back(node.op == Op::Return || node.op == Op::ExitThread ? node.becomes(Op::Jump, done) : node);
    }
    result.push_back(label_node(done));
    size += callee.instructions.size();
  }
  const bool changed = size != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace

bool is_worth_inlining(const Draft& draft, const Node& call, const Ir& callee, std::size_t draft_size) {
  const InlineFrame& frame = draft.frames[call.origin.frame];
  const bool is_body_of_loop = frame.ir->instructions[call.origin.index].op == Op::CallKept;
  const std::size_t added = callee.instructions.size();
  const bool is_small = added <= (is_body_of_loop ? max_body_size : max_callee_size);
  // A tail call gives away its frame, and inlined code has none.
  return is_small && draft_size + added <= max_draft_size && frame.depth < max_inline_depth &&
         !callee.has_tail_call() && !recurs_too_often(draft, call, callee);
}

bool inline_calls(Draft& draft, Oracle& oracle) {
  KnownQuotes quotes(draft, oracle);
  return splice_all(draft, oracle, [&](const Node& call, std::size_t size) -> Referent* {
    const bool has_quote = quotes.has_likely();
    quotes.pass(call);
    if (call.op != Op::CallProcedure) return nullptr;
    const Ir& callee = oracle.ir_of(call.referent());
    // With no quote in sight, the loop of a word such as `map` is better optimised on its own, for each hot quote.
    const bool is_suitable = has_quote || !callee.loops_over_quotes();
    return is_suitable && is_worth_inlining(draft, call, callee, size) ? call.referent() : nullptr;
  });
}

bool inline_threads(Draft& draft, Oracle& oracle) {
  return splice_all(draft, oracle, [&](const Node& call, std::size_t size) -> Referent* {
    // An inlined thread has put no address on the return stack, so all that it calls must be inlined too.
    const bool is_required = call.op == Op::CallThread && call.origin.frame != 0;
    const bool calls_thread = call.op == Op::CallThread || call.op == Op::EnterThread;
    return calls_thread && (is_required || size <= max_draft_size) ? oracle.inlinable_thread(call.referent()) : nullptr;
  });
}

}  // namespace lw

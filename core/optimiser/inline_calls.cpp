#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

// A call costs about two dispatches, which longer code does not notice.
constexpr std::size_t max_callee_size = 48;
// Keeps the optimised code in the processor's cache, and the optimiser quick.
constexpr std::size_t max_draft_size = 600;

/// Recursive code is inlined into itself once, which spares every other call. Built-in words such as `while`
/// have no spans, and nest without being recursive.
bool recurs_too_often(const Draft& draft, const Node& call, const Ir& callee) {
  int copies = 0;
  for (std::uint32_t frame = call.origin.frame;; frame = draft.frames[frame].caller.frame) {
    if (draft.frames[frame].procedure == call.referent()) ++copies;
    if (frame == 0) return copies > 1 && callee.instructions.front().span;
  }
}

/// A word such as `map` with a quote that is not known here. Its loop is better optimised on its own,
/// for each quote that gets hot.
bool loops_over_unknown_quote(const Draft& draft, const Node& call, const Ir& callee, Oracle& oracle) {
  if (!callee.loops_over_quotes()) return false;
  constexpr int reach = 3;
  const Node* node = &call;
  for (int distance = 0; distance < reach && node != draft.nodes.data(); ++distance) {
    --node;
    if (node->op == Op::Label || info(node->op).flow != Flow::Pure || node->has_fallback()) break;
    if (node->op == Op::PushObject && oracle.procedure(node->referent(), draft.frames[call.origin.frame]) != nullptr)
      return false;
  }
  return true;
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

bool inline_calls(Draft& draft, Oracle& oracle) {
  return splice_all(draft, oracle, [&](const Node& call, std::size_t size) -> Referent* {
    if (call.op != Op::CallProcedure || draft.frames[call.origin.frame].depth >= max_inline_depth) return nullptr;
    const Ir& callee = oracle.ir_of(call.referent());
    const std::size_t added = callee.instructions.size();
    const bool is_worthwhile = added <= max_callee_size && size + added <= max_draft_size;
    // A tail call gives away its frame, and inlined code has none.
    const bool is_suitable = !callee.has_tail_call() && !recurs_too_often(draft, call, callee) &&
                             !loops_over_unknown_quote(draft, call, callee, oracle);
    return is_worthwhile && is_suitable ? call.referent() : nullptr;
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

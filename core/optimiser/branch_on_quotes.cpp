#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

class QuoteRewriter {
 public:
  QuoteRewriter(Draft& draft, Oracle& oracle) : draft_(draft), oracle_(oracle) {}

  bool run() {
    bool changed = false;
    for (const Node& node : draft_.nodes) {
      if (rewrite(node)) {
        changed = true;
      } else {
        result_.push_back(node);
      }
    }
    draft_.nodes = std::move(result_);
    return changed;
  }

 private:
  bool rewrite(const Node& call) {
    if (call.op != Op::Call && call.op != Op::CallIf && call.op != Op::CallEither) return false;
    const std::size_t quote_count = call.op == Op::CallEither ? 2 : 1;
    Referent* first = constant_quote(quote_count - 1, call);
    Referent* last = constant_quote(0, call);
    if (first == nullptr || last == nullptr) return false;

    const std::size_t start = result_.size() - quote_count;
    const Origin before_quotes = result_[start].resume;
    result_.resize(start);
    if (call.op == Op::Call) {
      add_call(call, first);
    } else {
      add_branches(call, first, call.op == Op::CallEither ? last : nullptr);
    }
    result_[start].resume = before_quotes;
    return true;
  }

  Referent* constant_quote(std::size_t distance, const Node& call) {
    if (result_.size() <= distance) return nullptr;
    const Node& push = result_[result_.size() - 1 - distance];
    return push.op == Op::PushObject ? oracle_.procedure(push.referent(), draft_.frames[call.origin.frame]) : nullptr;
  }

  void add_branches(const Node& call, Referent* when_true, Referent* when_false) {
    const Label otherwise = draft_.new_label();
    result_.push_back(call.becomes(Op::JumpUnless, otherwise));
    add_call(call, when_true);
    if (when_false == nullptr) {
      result_.push_back(label_node(otherwise));
      return;
    }
    const Label done = draft_.new_label();
    result_.push_back(call.becomes(Op::Jump, done));
    result_.back().resume = {call.origin.frame, call.origin.index + 1};
    result_.push_back(label_node(otherwise));
    add_call(call, when_false);
    result_.push_back(label_node(done));
  }

  void add_call(const Node& call, Referent* procedure) {
    result_.push_back(call.becomes(Op::CallProcedure, procedure));
    // The flag is gone by now, so baseline code can only take over from inside the quote.
    result_.back().resume = {draft_.add_frame(procedure, oracle_.ir_of(procedure), call.origin), 0};
  }

  Draft& draft_;
  Oracle& oracle_;
  std::vector<Node> result_;
};

}  // namespace

bool branch_on_quotes(Draft& draft, Oracle& oracle) { return QuoteRewriter(draft, oracle).run(); }

}  // namespace lw

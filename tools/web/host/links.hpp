// Which of lw's objects stands for which of the browser's. A link ends when lw's side is collected.
//
// A node with listeners or properties of lw's must outlive its last use in lw, for as long as the browser can reach it.
// Just holding it would leak, since a listener often refers to its own node. So such nodes, once they are out of the
// document, fall asleep with all that only they reach: JavaScript holds that bundle from those nodes alone, and lw
// holds it weakly. It wakes when one of them turns up again, and is forgotten if the browser collects it.
#pragma once

#include <unordered_map>

#include "runtime/document/document.hpp"
#include "tools/web/host/javascript.hpp"

namespace lw::web {

class BrowserNode;

class Links final : public HeapObject {
 public:
  Links(Heap& owner, val live_document, val callbacks)
      : heap(owner), document(std::move(live_document)), ties(std::move(callbacks)) {}

  /// Null if nothing stands for it.
  HeapObject* own(const val& real);
  /// Undefined if it stands for nothing.
  val real(const HeapObject& own);
  [[nodiscard]] bool has(const HeapObject& own) const { return by_own_.contains(&own); }
  /// Unless it is one way, the real object crosses back as `own`.
  void add(HeapObject& own, const val& real, bool is_one_way = false);

  /// Null for null.
  BrowserNode* node(const val& real);
  [[nodiscard]] std::size_t size() const { return by_own_.size(); }

  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;
  void forget_dead(const Tracer& tracer) override;

  Heap& heap;
  const val document;
  const val ties;  // Of src/runtime/ties.ts.
  SourcePtr page;  // The document's text, if it is known.

 private:
  struct Link {
    HeapObject* own;
    val real;  // Undefined while it sleeps.
    int id;    // The bridge's number for the real object.
  };

  void mark_nodes_with_state(Tracer& tracer);
  void wake();
  void erase(const HeapObject& own);

  std::unordered_map<const HeapObject*, Link> by_own_;
  std::unordered_map<int, HeapObject*> by_id_;
  std::vector<HeapObject*> sleepers_;  // In the order of the bundle.
  val bundle_ = val::undefined();
};

}  // namespace lw::web

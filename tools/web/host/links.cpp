#include "tools/web/host/links.hpp"

#include "tools/web/host/browser_node.hpp"

namespace lw::web {
namespace {

/// A guess at what a link keeps alive in the browser, so that making many brings a collection on.
constexpr std::size_t bytes_per_link = 256;

int id_of(const val& real) { return bridge("idOf", real).as<int>(); }

bool has_state(const HeapObject* own) {
  const auto* node = dynamic_cast<const BrowserNode*>(own);
  return node != nullptr && node->has_state();
}

}  // namespace

HeapObject* Links::own(const val& real) {
  const auto known = by_id_.find(id_of(real));
  if (known == by_id_.end()) return nullptr;
  HeapObject* found = known->second;
  return this->real(*found).isUndefined() ? nullptr : found;
}

val Links::real(const HeapObject& own) {
  auto link = by_own_.find(&own);
  if (link != by_own_.end() && link->second.real.isUndefined()) {
    wake();
    link = by_own_.find(&own);
  }
  return link == by_own_.end() ? val::undefined() : link->second.real;
}

void Links::add(HeapObject& own, const val& real, bool is_one_way) {
  heap.charge(bytes_per_link);
  const int id = id_of(real);
  by_own_.insert_or_assign(&own, Link{&own, real, id});
  if (!is_one_way) by_id_[id] = &own;
}

BrowserNode* Links::node(const val& real) {
  if (is_nullish(real)) return nullptr;
  if (HeapObject* known = own(real)) return static_cast<BrowserNode*>(known);
  auto* made = heap.make<BrowserNode>(*this);
  add(*made, real);
  return made;
}

void Links::erase(const HeapObject& own) {
  const auto entry = by_id_.find(by_own_.extract(&own).mapped().id);
  if (entry != by_id_.end() && entry->second == &own) by_id_.erase(entry);
}

void Links::wake() {
  if (sleepers_.empty()) return;
  const val reals = std::exchange(bundle_, val::undefined()).call<val>("open");
  for (std::size_t index = 0; index < sleepers_.size(); ++index) {
    if (reals.isUndefined()) {
      erase(*sleepers_[index]);
    } else {
      by_own_.at(sleepers_[index]).real = reals[index];
    }
  }
  sleepers_.clear();
}

std::size_t Links::outside_bytes() const { return by_own_.size() * bytes_per_link; }

void Links::trace(Tracer& tracer) {
  wake();
  tracer.after_roots([this, &tracer] { mark_nodes_with_state(tracer); });
  tracer.holds_weak_references(*this);
}

void Links::mark_nodes_with_state(Tracer& tracer) {
  for (const auto& [own, link] : by_own_) {
    if (!tracer.is_marked(own) && has_state(own) && link.real["isConnected"].as<bool>()) tracer.mark(link.own);
  }
  tracer.mark_all_reachable();

  std::vector<Link*> unreached;
  for (auto& [own, link] : by_own_) {
    if (!tracer.is_marked(own)) unreached.push_back(&link);
  }
  val holders = val::array();
  for (const Link* link : unreached) {
    if (!has_state(link->own)) continue;
    tracer.mark(link->own);
    append(holders, link->real);
  }
  tracer.mark_all_reachable();

  val reals = val::array();
  for (Link* link : unreached) {
    if (!tracer.is_marked(link->own)) continue;
    append(reals, std::exchange(link->real, val::undefined()));
    sleepers_.push_back(link->own);
  }
  if (!sleepers_.empty()) bundle_ = bridge("bundle", holders, reals);
}

void Links::forget_dead(const Tracer& tracer) {
  std::vector<const HeapObject*> dead;
  for (const auto& [own, link] : by_own_) {
    if (!tracer.is_marked(own)) dead.push_back(own);
  }
  for (const HeapObject* own : dead) erase(*own);
}

}  // namespace lw::web

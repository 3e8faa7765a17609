// Turns lw's values into JavaScript's, and back.
#pragma once

#include "runtime/events/promise.hpp"
#include "tools/web/host/real_browser.hpp"

namespace lw::web {

/// What becomes of a plain JavaScript object that holds only data.
enum class PlainData { StaysLive, IsCopied };

/// One exchange of values. Within it, a list or object is copied once, and its copy comes back as the original, with
/// whatever JavaScript has stored in it.
class Crossing {
 public:
  /// A function that crosses will be called as though from `scope`.
  Crossing(RealBrowser& browser, Scope& scope) : browser_(browser), scope_(scope) {}

  val to_js(Value value);
  val to_js(std::span<const Value> values);
  Value to_lw(const val& value, PlainData data = PlainData::StaysLive);
  std::vector<Value> all_to_lw(const val& list, PlainData data);

  void trace(Tracer& tracer) const;

 private:
  val handle_to_js(Handle& handle);
  val copy_to_js(Value container);
  Value copy_to_lw(const val& container, bool is_list, PlainData data);
  Promise* follow(const val& promise);

  RealBrowser& browser_;
  Scope& scope_;
  std::unordered_map<HeapObject*, val> copies_;
  std::unordered_map<int, HeapObject*> originals_;  // By the bridge's number for the JavaScript side.
  std::unordered_map<int, HeapObject*> arrived_;
  std::size_t depth_ = 0;
};

/// The same one for each listener that the real event reaches.
Event& event_for(RealBrowser& browser, const val& real);

}  // namespace lw::web

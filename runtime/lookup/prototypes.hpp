// Finding a word through a value's chain of prototypes.
#pragma once

#include "runtime/values/object.hpp"

namespace lw {

/// A dialect's built-in prototype for each type.
class Prototypes {
 public:
  struct Found {
    std::optional<Value> property;
    bool can_change = false;  // The search passed through a mutable object.
  };

  void set(Runtime& runtime, Type type, Object* prototype);
  [[nodiscard]] Object* of_type(Type type) const { return by_type_.at(static_cast<std::size_t>(type)); }
  /// Null if the value has no prototype.
  [[nodiscard]] Object* of(Value value) const;

  /// Visits `first`, which may be null, and then its prototypes, for as long as `visit` gives true.
  template <class Visit>
  void for_each_link(Object* first, Visit visit) const {
    std::vector<const Object*> mutable_links;  // Only these can close a cycle.
    for (Object* link = first; link != nullptr; link = of(link)) {
      if (link->is_mutable) {
        if (std::find(mutable_links.begin(), mutable_links.end(), link) != mutable_links.end()) return;
        mutable_links.push_back(link);
      }
      if (!visit(*link)) return;
    }
  }
  Found search(Heap& heap, Object* first, const String& key) const;

  void trace(Tracer& tracer) const { tracer.mark_all(by_type_); }

 private:
  std::array<Object*, type_count> by_type_{};
};

}  // namespace lw

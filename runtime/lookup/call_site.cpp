#include "runtime/lookup/call_site.hpp"

#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

// Beyond this many, searching the cache is no quicker than searching the prototypes.
constexpr int max_cached_methods = 8;

InlineCacheEntry& find_method(CallSite& site, Value top) {
  const ReceiverClass receiver_class = receiver_class_of(top.raw());
  int count = 0;
  for (InlineCacheEntry* method = site.methods; method != nullptr; method = method->next, ++count) {
    if (method->receiver_class == receiver_class) return *method;
  }

  Heap& heap = site.scope->runtime.heap;
  const Prototypes& prototypes = site.scope->dialect.semantics().prototypes();
  Object* prototype = prototypes.of(top);
  const Prototypes::Found found = prototypes.search(heap, prototype, *site.binding->name->name());
  if (found.can_change || (site.methods != nullptr && site.methods->prototype != prototype)) site.is_polymorphic = true;
  site.methods = heap.make<InlineCacheEntry>(found.can_change ? CallSite::nothing_cached : receiver_class, prototype,
                                             count < max_cached_methods ? site.methods : nullptr);
  if (found.property) site.methods->meaning = method_meaning(*found.property, *site.scope);
  return *site.methods;
}

}  // namespace

Meaning method_meaning(Value property, Scope& scope) {
  return property.is<Function*>() ? Meaning::calling(property.as<Function*>(), scope) : Meaning::pushing(property);
}

bool CallSite::has_met(Value top) const {
  const InlineCacheEntry* method = methods;
  while (method != nullptr && method->receiver_class != receiver_class_of(top.raw())) method = method->next;
  return method != nullptr;
}

const Meaning& CallSite::look_up(Value top) {
  if (receiver_class == receiver_class_of(top.raw())) return *meaning;
  receiver_class = nothing_cached;
  // A prototype's address may only be a guard while `methods` keeps that prototype alive.
  if (!binding->name->is_method && !top.is<Object*>()) {
    receiver_class = receiver_class_of(top.type());
    meaning = &binding->meaning;
  } else {
    const InlineCacheEntry& method = find_method(*this, top);
    meaning = method.meaning.kind == Meaning::Kind::Unknown ? &binding->meaning : &method.meaning;
    receiver_class = method.receiver_class;
  }
  return *meaning;
}

}  // namespace lw

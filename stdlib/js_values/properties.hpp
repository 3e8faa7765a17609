// The properties of objects, arrays, strings and host objects.
#pragma once

#include "stdlib/js_values/coercions.hpp"

namespace lw::js {

Array* make_array(Heap& heap, std::span<const Value> items = {});
Object* make_object(Heap& heap);
/// Throws an error that says so if the array or object is immutable.
void require_mutable(Value container);

/// Nothing if the holder has no such property. Nothing is inherited.
std::optional<Value> find_property(Task& task, Value holder, const String& key, StringUnit unit);
/// Tells whether the holder takes this property. An array takes an index up to its length, which appends,
/// and a lower `length`. With `fills_gaps` it also takes larger ones, and grows with undefined.
bool store_property(Task& task, Value holder, String* key, Value value, bool fills_gaps);

/// The positions of an object's keys: array indices first, ascending, and then the others as they were added.
std::vector<std::size_t> key_order(const Object& object);

}  // namespace lw::js

#include "runtime/values/equality.hpp"

#include <set>

#include "runtime/values/fault.hpp"
#include "runtime/values/function.hpp"
#include "runtime/values/number.hpp"
#include "runtime/values/object.hpp"

namespace lw {
namespace {

constexpr std::size_t parts_hashed = 8;

class Comparison {
 public:
  explicit Comparison(Heap& heap) : heap_(heap) {}

  bool run(Value a, Value b) {
    while (same_surface(a, b)) {
      if (pending_.empty()) return true;
      std::tie(a, b) = pending_.back();
      pending_.pop_back();
    }
    return false;
  }

 private:
  /// Compares the values themselves, and leaves their parts for later.
  bool same_surface(Value a, Value b) {
    if (a.is_number() && b.is_number()) return Number(a) == Number(b);
    if (a.type() != b.type()) return false;
    return a.visit(Overloaded{
        [&](String* string) { return equal_text(*string, *b.as<String*>()); },
        [&](Array* array) { return same_arrays(*array, *b.as<Array*>()); },
        [&](Object* object) { return same_objects(*object, *b.as<Object*>()); },
        [&](Function* function) { return same_functions(*function, *b.as<Function*>()); },
        [&](Definition* word) {
          pending_.emplace_back(word->body, b.as<Definition*>()->body);
          return word->name == b.as<Definition*>()->name;
        },
        [&](Fault* fault) {
          const Error& other = b.as<Fault*>()->error;
          return fault->error.kind == other.kind && fault->error.message == other.message;
        },
        [&](auto /*identity*/) { return a.raw().payload == b.raw().payload; },
    });
  }

  bool same_items(std::span<const Value> a, std::span<const Value> b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = a.size(); i-- > 0;) pending_.emplace_back(a[i], b[i]);
    return true;
  }

  bool same_arrays(Array& a, Array& b) {
    if (a.size() != b.size()) return false;
    return was_compared(a, b) || same_items(a.elements.items(heap_), b.elements.items(heap_));
  }

  bool same_objects(Object& a, Object& b) {
    if (a.size() != b.size()) return false;
    if (was_compared(a, b)) return true;
    for (std::size_t position = 0; position < a.size(); ++position) {
      const std::optional<Value> other = b.own(heap_, *a.key_at(position));
      if (!other) return false;
      pending_.emplace_back(a.value_at(heap_, position), *other);
    }
    return true;
  }

  bool same_functions(const Function& a, const Function& b) {
    if (a.code == b.code && a.captured().empty() && !a.written_items(heap_)) return true;
    const auto a_items = a.written_items(heap_);
    const auto b_items = b.written_items(heap_);
    return a_items && b_items ? was_compared(a, b) || same_items(*a_items, *b_items) : &a == &b;
  }

  /// Ends cycles, and the doubling of work on data that shares its parts. Small data skips the cost.
  bool was_compared(const HeapObject& a, const HeapObject& b) {
    constexpr std::size_t containers_before_remembering = 1000;
    return ++containers_ > containers_before_remembering && !compared_.emplace(&a, &b).second;
  }

  Heap& heap_;
  std::vector<std::pair<Value, Value>> pending_;
  std::set<std::pair<const HeapObject*, const HeapObject*>> compared_;
  std::size_t containers_ = 0;
};

}  // namespace

bool equal(Heap& heap, Value a, Value b) {
  if (a.is_number()) return b.is_number() && Number(a) == Number(b);
  if (a.is<String*>()) return b.is<String*>() && equal_text(*a.as<String*>(), *b.as<String*>());
  return Comparison(heap).run(a, b);
}

std::size_t content_hash(Heap& heap, Value value, int depth) {
  if (value.is_number()) return std::hash<double>{}(Number(value).real());
  if (const auto* string = value.get_if<String>()) return string->hash();
  if (const auto* symbol = value.get_if<Symbol>()) return symbol->name()->hash();

  auto hash = static_cast<std::size_t>(value.type());
  if (auto* array = value.get_if<Array>(); array != nullptr && depth > 0) {
    for (std::size_t i = 0; i < std::min(array->size(), parts_hashed); ++i) {
      hash = hash * 31 + content_hash(heap, array->elements.at(heap, i), depth - 1);
    }
  } else if (auto* object = value.get_if<Object>(); object != nullptr && depth > 0) {
    // A sum, because the order of keys does not count.
    for (const Value& part : object->values(heap))
      hash += content_hash(heap, part, object->size() <= parts_hashed ? depth - 1 : 0);
  }
  return hash;
}

bool has_lasting_hash(Heap& heap, Value value, int depth) {
  if (auto* array = value.get_if<Array>(); array != nullptr && depth > 0) {
    for (std::size_t i = 0; i < std::min(array->size(), parts_hashed); ++i) {
      if (!has_lasting_hash(heap, array->elements.at(heap, i), depth - 1)) return false;
    }
    return !array->is_mutable;
  }
  auto* object = value.get_if<Object>();
  if (object == nullptr || depth == 0) return true;
  const std::span<const Value> parts = object->values(heap);
  return !object->is_mutable &&
         std::all_of(parts.begin(), parts.end(), [&](Value part) { return has_lasting_hash(heap, part, depth - 1); });
}

}  // namespace lw

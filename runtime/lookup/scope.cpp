#include "runtime/lookup/scope.hpp"

#include "runtime/code/code.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw {

Binding& Scope::binding(Symbol* name) {
  if (const auto known = bindings_.find(name); known != bindings_.end()) return *known->second;
  auto* made = runtime.heap.make<Binding>(name, dialect.semantics().built_in_meaning(*name, *this));
  bindings_.emplace(name, made);
  return *made;
}

void Scope::define(Binding& binding, Function* function) {
  const Meaning& old = binding.meaning;
  if (binding.is_defined_here && old.kind != Meaning::Kind::Constant && old.value.as<Function*>() == function) return;
  binding.is_variable = false;
  change(binding, Meaning::calling(function, *this));
}

void Scope::assign(Binding& binding, Value constant) {
  if (binding.is_variable) {
    binding.meaning.value = constant;
    return;
  }
  binding.is_variable = binding.is_defined_here && binding.meaning.kind == Meaning::Kind::Constant;
  change(binding, Meaning::pushing(constant));
}

void Scope::change(Binding& binding, const Meaning& meaning) {
  if (runtime.speculation().invalidate_dependants_of(binding)) ++binding.invalidation_count;
  if (!binding.is_defined_here) defined_.push_back(&binding);
  binding.is_defined_here = true;
  binding.meaning = meaning;
}

void Scope::import_all(const Scope& other) {
  for (const Binding* theirs : other.defined_) {
    if (theirs->meaning.kind == Meaning::Kind::Constant) {
      assign(binding(theirs->name), theirs->meaning.value);
    } else {
      define(binding(theirs->name), theirs->meaning.value.as<Function*>());
    }
  }
}

Procedure& Scope::procedure(Code& code) {
  if (const auto known = procedures_.find(&code); known != procedures_.end()) return *known->second;
  Procedure* made = Procedure::make(code, *this);
  procedures_.emplace(&code, made);
  return *made;
}

std::size_t Scope::outside_bytes() const { return (bindings_.size() + procedures_.size()) * 5 * sizeof(void*); }

void Scope::trace(Tracer& tracer) {
  tracer.mark_all(defined_);
  tracer.mark(dialect_state);
  tracer.holds_weak_references(*this);
}

void Scope::forget_dead(const Tracer& tracer) {
  const auto is_dead = [&](const auto& entry) { return !tracer.is_marked(entry.second); };
  std::erase_if(bindings_, is_dead);
  std::erase_if(procedures_, is_dead);
}

}  // namespace lw

#include "runtime/code/current_meanings.hpp"

#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/call_profile.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/runtime.hpp"
#include "runtime/words/specialiser.hpp"

namespace lw {
namespace {

// A word that has been redefined under hot code this often will be again. It stays a lookup.
constexpr std::uint32_t max_invalidations = 3;

Procedure& procedure_of(const InlineFrame& frame) { return *static_cast<Procedure*>(frame.procedure); }

/// The baseline code's site knows which values have come by.
const CallSite& site_of(const Node& word, const InlineFrame& frame) {
  return *procedure_of(frame).baseline_step(word.origin.index)->site;
}

bool is_of_type(ReceiverClass receivers) {
  return receivers >= ReceiverClass::FirstType && receivers < CallSite::nothing_cached;
}

std::optional<Bound> bound_to(const Meaning& meaning) {
  switch (meaning.kind) {
    case Meaning::Kind::Constant: return Bound{push_instruction(meaning.value)};
    case Meaning::Kind::Instruction: return Bound{{meaning.instruction}};
    case Meaning::Kind::Native: return Bound{{Op::CallNative, meaning.value.heap_object()}};
    case Meaning::Kind::Procedure: return Bound{{Op::CallProcedure, meaning.procedure}};
    default: return std::nullopt;
  }
}

/// A built-in method that is one instruction checks the top value's type itself. It needs no guard,
/// only the lookup to fall back on.
std::optional<Bound> self_guarding_method(const CallSite& site) {
  const Prototypes& prototypes = site.scope->dialect.semantics().prototypes();
  for (const Type type : {Type::Integer, Type::Boolean, Type::Function}) {
    Object* prototype = prototypes.of_type(type);
    bool has_seen_others = false;
    for (const InlineCacheEntry* seen = site.methods; seen != nullptr; seen = seen->next)
      has_seen_others = has_seen_others || seen->prototype != prototype;
    if (prototype == nullptr || has_seen_others) continue;
    const std::optional<Value> method = prototype->own(site.scope->runtime.heap, *site.binding->name->name());
    if (const auto* function = method ? method->get_if<Function>() : nullptr; function && function->instruction) {
      return Bound{.instruction = {*function->instruction}, .falls_back_on_lookup = true};
    }
  }
  return std::nullopt;
}

Instruction guard_for(const InlineCacheEntry& seen, const Prototypes& prototypes) {
  if (seen.receiver_class == ReceiverClass::PlainObject) return {Op::GuardPrototype, static_cast<Referent*>(nullptr)};
  if (seen.receiver_class > CallSite::nothing_cached) return {Op::GuardPrototype, seen.prototype};
  std::int64_t tags = 0;
  for (std::size_t index = 0; index < type_count; ++index) {
    const auto type = static_cast<Type>(index);
    if (type != Type::Object && prototypes.of_type(type) == seen.prototype) tags |= bit_of(type);
  }
  return {Op::GuardType, tags};
}

}  // namespace

std::optional<Bound> CurrentMeanings::bind(const Node& word, const InlineFrame& frame, const Instruction* top) {
  const CallSite& site = site_of(word, frame);
  if (word.op == Op::LoadGlobal || word.op == Op::StoreGlobal) return bind_global(word.op, *site.binding);
  Symbol* name = site.binding->name;
  if (word.op == Op::SendSelected && name->is_own_word) return std::nullopt;
  if (word.op == Op::SendSelected || !name->is_method) {
    relied_on.push_back(name);
    return bind_in_scope(*site.binding);
  }
  if (top != nullptr && !pushed_constant(*top).is<Object*>()) {
    return bind_for_prototype(site.scope->dialect.semantics().prototypes().of(pushed_constant(*top)), site);
  }
  if (std::optional<Bound> bound = self_guarding_method(site)) return bound;
  return bind_with_guard(site);
}

std::optional<Bound> CurrentMeanings::bind_global(Op op, Binding& binding) {
  if (binding.meaning.kind == Meaning::Kind::Unknown) return std::nullopt;
  // A name that has a meaning never loses it.
  if (op == Op::StoreGlobal) return Bound{{Op::StoreBinding, &binding}};
  if (binding.is_variable || binding.invalidation_count > max_invalidations) return Bound{{Op::LoadBinding, &binding}};
  relied_on.push_back(&binding);
  return Bound{push_instruction(binding.meaning.value)};
}

std::optional<Bound> CurrentMeanings::bind_in_scope(Binding& binding) {
  if (binding.invalidation_count > max_invalidations) return std::nullopt;
  relied_on.push_back(&binding);
  return binding.is_variable ? Bound{{Op::LoadBinding, &binding}} : bound_to(binding.meaning);
}

std::optional<Bound> CurrentMeanings::bind_for_prototype(Object* prototype, const CallSite& site) {
  Scope& scope = *site.scope;
  const Prototypes::Found found =
      scope.dialect.semantics().prototypes().search(scope.runtime.heap, prototype, *site.binding->name->name());
  return found.property ? bound_to(method_meaning(*found.property, scope)) : bind_in_scope(*site.binding);
}

std::optional<Bound> CurrentMeanings::bind_with_guard(const CallSite& site) {
  const InlineCacheEntry* seen = site.methods;
  if (seen == nullptr || site.is_polymorphic || seen->receiver_class == ReceiverClass::NoPrototype) return std::nullopt;
  std::optional<Bound> bound = bind_for_prototype(seen->prototype, site);
  if (bound) bound->guard = guard_for(*seen, site.scope->dialect.semantics().prototypes());
  return bound;
}

Referent* CurrentMeanings::variable(Referent* name, const InlineFrame& frame) {
  const auto* text = Value::of(static_cast<HeapObject*>(name)).get_if<String>();
  Scope& scope = procedure_of(frame).scope;
  return text == nullptr ? nullptr : &scope.binding(scope.runtime.symbol(text->view()));
}

Referent* CurrentMeanings::procedure(Referent* quote, const InlineFrame& frame) {
  const auto* function = Value::of(static_cast<HeapObject*>(quote)).get_if<Function>();
  if (function == nullptr || !function->captured().empty()) return nullptr;
  return &function->code->procedure_for(procedure_of(frame).scope);
}

Referent* CurrentMeanings::callee(const Node& apply) {
  auto* binding = holds_alternative<Referent*>(apply.operand) ? static_cast<Binding*>(apply.referent()) : nullptr;
  if (binding == nullptr || binding->is_variable || binding->invalidation_count > max_invalidations) return nullptr;
  const auto* function = binding->meaning.value.get_if<Function>();
  if (function == nullptr || !function->arity.is_exactly(apply.immediate) || !function->captured().empty())
    return nullptr;
  relied_on.push_back(binding);
  return &function->code->at_home();
}

std::span<const Instruction> CurrentMeanings::intrinsic(Referent* native) {
  return static_cast<Function*>(native)->code->intrinsic;
}

Specialised CurrentMeanings::specialise(std::span<const Node> code, const InlineFrame& frame) {
  const Node& last = code.back();
  const Specialiser specialiser = last.op != Op::CallNative
                                      ? static_cast<PropertyCache*>(last.referent())->specialiser
                                      : static_cast<Function*>(last.referent())->code->specialiser;
  return specialiser == nullptr ? Specialised{} : specialiser({procedure_of(frame).scope, code, relied_on});
}

std::vector<Alternative> CurrentMeanings::receivers_seen(const Node& send, const InlineFrame& frame) {
  const CallSite& site = site_of(send, frame);
  std::vector<Alternative> alternatives;
  std::vector<const Object*> prototypes_passed;  // Integers and reals have an entry each.
  for (const InlineCacheEntry* seen = site.methods; seen != nullptr; seen = seen->next) {
    const bool is_of_object = !is_of_type(seen->receiver_class);
    if (seen->receiver_class == CallSite::nothing_cached || seen->receiver_class == ReceiverClass::NoPrototype)
      continue;
    if (!is_of_object && std::count(prototypes_passed.begin(), prototypes_passed.end(), seen->prototype) > 0) continue;
    if (!is_of_object) prototypes_passed.push_back(seen->prototype);
    const std::optional<Bound> bound = bind_for_prototype(seen->prototype, site);
    if (!bound) continue;
    Instruction test = guard_for(*seen, site.scope->dialect.semantics().prototypes());
    test.op = is_of_object ? Op::HasPrototype : Op::IsType;
    alternatives.push_back({{{Op::Peek}, test}, {bound->instruction}});
  }
  return alternatives;
}

CalleesSeen CurrentMeanings::callees_seen(const Node& call, const InlineFrame& frame) {
  if (call.op == Op::SendSelected && !static_cast<Symbol*>(call.referent())->is_own_word) return {};
  Procedure& caller = procedure_of(frame);
  auto& profiles = caller.call_profiles;
  auto known =
      std::find_if(profiles.begin(), profiles.end(), [&](const auto& each) { return each.first == call.origin.index; });
  if (known == profiles.end()) {
    if (!may_profile_) return {};
    auto* made = caller.scope.runtime.heap.make<CallProfile>(caller.scope, call.op, call.immediate);
    known = profiles.emplace(known, call.origin.index, made);
  }
  CallProfile& profile = *known->second;
  return {profile.callees(), may_profile_ && !profile.is_complete() ? &profile : nullptr};
}

Referent* CurrentMeanings::inlinable_thread(Referent* thread) {
  const Thread& target = *static_cast<Thread*>(thread);
  Procedure* procedure = target.memory.translations().inlinable(target.address);
  if (procedure != nullptr) relied_on.push_back(procedure);
  return procedure;
}

std::optional<std::int64_t> CurrentMeanings::constant_cell(std::int64_t address, const InlineFrame& frame) {
  const ThreadMap* thread = procedure_of(frame).code.thread.get();
  if (thread == nullptr) return std::nullopt;
  Translations& translations = thread->memory.translations();
  const std::optional<std::int64_t> value = translations.stable_cell(address);
  if (value) translations.rely_on(static_cast<std::uint32_t>(address), thread->addresses.back());
  return value;
}

const Ir& CurrentMeanings::ir_of(Referent* procedure) { return static_cast<Procedure*>(procedure)->code.ir; }

}  // namespace lw

// Properties and methods. Once an object's shape has been checked, a key is a constant offset.
#include "runtime/jit/x86/compiler.hpp"
#include "runtime/lookup/classes.hpp"
#include "runtime/lookup/method_cache.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/values/transitions.hpp"

namespace lw::jit {
namespace {

const Value* find_own(const Object* object, const String* key) noexcept { return object->own_at_hand(*key); }
Value* find_own_to_overwrite(Object* object, const String* key) noexcept { return object->own_to_overwrite(*key); }

ReceiverClass class_of_instances(const Object* prototype) {
  return static_cast<ReceiverClass>(reinterpret_cast<std::uintptr_t>(prototype));
}

x86::Mem item_at(const x86::Gp& items, int position) { return x86::qword_ptr(items, position * Layout::value); }

}  // namespace

const Shape* Compiler::known_shape(const x86::Gp& object) {
  if (const Shape* known = context_.about(object).shape) return known;
  const std::span<const Shape* const> seen = profile().shapes.all();
  // A copy of the step would load the own words into another register, about which nothing is known.
  if (seen.size() > 1 && step_->op == Op::OwnWord) return nullptr;
  if (seen.empty()) return nullptr;

  const x86::Mem field = x86::qword_ptr(object, Layout::object_shape);
  asmjit::Label otherwise = declined();
  for (const Shape* rarer : seen.subspan(1)) {
    context_.about(object).shape = rarer;
    otherwise =
        out_of_line([this, field, otherwise, shape = keep_alive(rarer), copy = defer_cold(Start::Again, index_)] {
          as_.mov(x86::rax, shape);
          as_.cmp(x86::rax, field);
          as_.je(copy);
          as_.jmp(otherwise);
        });
  }
  as_.mov(x86::rax, keep_alive(seen.front()));
  as_.cmp(x86::rax, field);
  as_.jne(otherwise);
  return context_.about(object).shape = seen.front();
}

String* Compiler::known_key(int depth) {
  const Unboxed key = input(depth);
  if (key.bits) return RawValue{*key.bits}.as<String*>();
  if (profile().keys.all().empty()) return nullptr;
  String* usual = profile().keys.all().front();
  as_.mov(x86::rax, keep_alive(usual));
  as_.cmp(x86::rax, key.gp());
  guard(Condition::kE);
  return usual;
}

std::optional<x86::Mem> Compiler::place_of(const x86::Gp& object, const Shape& shape, const String& key) {
  const std::uint32_t position = shape.find(key);
  if (position == Shape::absent) return std::nullopt;
  // The values of a small or mutable object with a shared shape are never an old version.
  if (context_.about(object).is_mutable || Layout::key_count(shape) <= static_cast<int>(longest_without_log)) {
    as_.mov(x86::rcx, x86::qword_ptr(object, Layout::object_values + Layout::sequence_items));
  } else {
    items_at_hand(object, Layout::object_values);
  }
  return item_at(x86::rcx, static_cast<int>(position));
}

bool Compiler::read_property(const x86::Gp& object, String* key, int key_depth, int inputs) {
  if (const Shape* shape = key != nullptr ? known_shape(object) : nullptr) {
    const std::optional<x86::Mem> place = place_of(object, *shape, *key);
    return place && give(inputs, load(*place, expected_result()));
  }
  const asmjit::Operand name = key != nullptr ? asmjit::Operand(address_of(key)) : input(key_depth).gp();
  call_leaf(find_own, object, name, live_registers());
  as_.test(x86::rax, x86::rax);
  guard(Condition::kNZ);
  return give(inputs, load(x86::qword_ptr(x86::rax), expected_result()));
}

/// It leaves the inputs for the caller to pop.
bool Compiler::write_property(const x86::Gp& object, String* key, int key_depth, int value_depth, bool may_add) {
  if (key != nullptr && is_prototype_key(*key)) return false;
  const Shape* shape = key != nullptr ? known_shape(object) : nullptr;
  if (shape == nullptr) {
    const asmjit::Operand name = key != nullptr ? asmjit::Operand(address_of(key)) : input(key_depth).gp();
    call_leaf(find_own_to_overwrite, object, name, live_registers());
    as_.test(x86::rax, x86::rax);
    guard(Condition::kNZ);
    as_.mov(x86::rcx, x86::rax);
    copy_to(x86::qword_ptr(x86::rcx), context_.data, value_depth);
    return true;
  }
  if (shape->find(*key) == Shape::absent) return may_add && add_property(object, *shape, *key, value_depth);
  if (!std::exchange(context_.about(object).is_mutable, true)) {
    as_.cmp(x86::byte_ptr(object, Layout::object_is_mutable), 0);
    guard(Condition::kNE);
  }
  copy_to(*place_of(object, *shape, *key), context_.data, value_depth);
  return true;
}

/// As Object::try_add.
bool Compiler::add_property(const x86::Gp& object, const Shape& shape, String& key, int value_depth) {
  const int count = Layout::key_count(shape);
  const Shape* next =
      runtime_.transitions().follow(runtime_.heap, const_cast<Shape&>(shape), static_cast<std::size_t>(count), &key);
  if (!next->is_shared()) return false;

  Facts facts = context_.about(object);
  if (facts.spare_room > 0) {
    --facts.spare_room;
    as_.mov(x86::rcx, x86::qword_ptr(object, Layout::object_values + Layout::sequence_buffer));
    copy_to(item_at(x86::rcx, count).cloneAdjusted(Layout::buffer), context_.data, value_depth);
    as_.mov(x86::dword_ptr(x86::rcx, Layout::buffer_last), count + 1);
    as_.mov(x86::dword_ptr(object, Layout::object_values + Layout::sequence_size), count + 1);
  } else {
    as_.cmp(x86::byte_ptr(object, Layout::object_adds_freely), 0);
    guard(Condition::kNE);
    append(object, Layout::object_values, value_depth);
  }
  as_.mov(x86::rax, keep_alive(next));
  as_.mov(x86::qword_ptr(object, Layout::object_shape), x86::rax);

  // Any other register with that shape may hold this very object.
  std::erase_if(context_.facts, [&](const Facts& each) { return each.shape == &shape; });
  facts.shape = next;
  facts.is_mutable = true;
  context_.facts.push_back(facts);
  return true;
}

/// GetProperty, SetProperty and SetSelected.
bool Compiler::lower_property() {
  const bool is_selected = step_->op == Op::SetSelected;
  const std::optional<x86::Gp> object =
      is_selected ? pointer_to(Type::Object, context_.registers, depth_of(Register::Selection))
                  : pointer_to(Type::Object, context_.data, 0);
  if (!object) return false;
  const PropertyCache& cache = *step_->property;
  if (step_->op == Op::GetProperty) return read_property(*object, cache.key, 0, 1);
  const int value_depth = is_selected ? 0 : 1;
  if (!write_property(*object, cache.key, 0, value_depth, cache.adds_key)) return false;
  context_.data.pop(value_depth + 1);
  return true;
}

/// A small object is copied whole.
bool Compiler::lower_with_property() {
  const std::optional<x86::Gp> old = pointer_to(Type::Object, context_.data, 0);
  String* key = old && typed_input(1, types_of({Type::String})) ? known_key(1) : nullptr;
  const Shape* shape = key != nullptr && !is_prototype_key(*key) ? known_shape(*old) : nullptr;
  if (shape == nullptr) return false;
  const int old_count = Layout::key_count(*shape);
  const auto changed = static_cast<int>(std::min(shape->find(*key), static_cast<std::uint32_t>(old_count)));
  const int count = std::max(old_count, changed + 1);
  if (count > static_cast<int>(longest_without_log)) return false;
  if (count > old_count)
    shape = runtime_.transitions().follow(runtime_.heap, const_cast<Shape&>(*shape),
                                          static_cast<std::size_t>(old_count), key);
  if (!shape->is_shared()) return false;

  as_.cmp(x86::byte_ptr(*old, Layout::object_is_instance), 0);
  guard(Condition::kE);
  const std::optional<x86::Gp> copy = new_object(Object(), count);
  if (!copy) return false;
  as_.mov(x86::rdx, x86::qword_ptr(*old, Layout::object_values + Layout::sequence_items));
  for (int position = 0; position < count; ++position) {
    position == changed ? copy_to(item_at(x86::rcx, position), context_.data, 2)
                        : copy_value(item_at(x86::rcx, position), item_at(x86::rdx, position));
  }
  as_.mov(x86::rax, keep_alive(shape));
  as_.mov(x86::qword_ptr(*copy, Layout::object_shape), x86::rax);
  as_.mov(x86::rax, x86::qword_ptr(*old, Layout::object_receiver_class));
  as_.mov(x86::qword_ptr(*copy, Layout::object_receiver_class), x86::rax);
  const std::optional<ReceiverClass> receiver_class = context_.about(*old).receiver_class;
  context_.about(*copy).shape = shape;
  context_.about(*copy).receiver_class = receiver_class;
  return give_pointer(3, Type::Object, *copy);
}

/// Each entry of the inline cache gets its own copy of what follows, in which the method is a constant.
bool Compiler::lower_method() {
  const std::optional<x86::Gp> object = pointer_to(Type::Object, context_.data, 0);
  if (!object) return false;
  const Facts known = context_.about(*object);
  std::vector<MethodCache::Entry> seen;
  for (const MethodCache::Entry& entry : step_->methods->entries) {
    const ReceiverClass its_class = class_of_instances(entry.prototype);
    const bool is_possible =
        (known.shape == nullptr || known.shape == entry.shape) && known.receiver_class.value_or(its_class) == its_class;
    if (entry.method != nullptr && is_possible) seen.push_back(entry);
  }
  if (seen.size() > 1 && std::exchange(context_.is_split, true)) mark_join(index_ + 1, Join::All);

  for (const MethodCache::Entry& entry : seen) {
    const bool is_last = &entry == &seen.back();
    const asmjit::Label other = is_last ? declined() : as_.newLabel();
    const auto check = [&](bool is_known, const HeapObject* wanted, int field) {
      const asmjit::Imm address = keep_alive(wanted);
      if (is_known) return;
      as_.mov(x86::rax, address);
      as_.cmp(x86::rax, x86::qword_ptr(*object, field));
      as_.jne(other);
    };
    check(known.receiver_class.has_value(), entry.prototype, Layout::object_receiver_class);
    check(known.shape != nullptr, entry.shape, Layout::object_shape);

    Context undecided = context_;
    context_.about(*object).shape = entry.shape;
    context_.about(*object).receiver_class = class_of_instances(entry.prototype);
    give_constant(0, entry.method);
    if (is_last) return true;
    as_.jmp(defer(Start::Arrive, index_ + 1));
    context_ = std::move(undecided);
    as_.bind(other);
  }
  return false;
}

bool Compiler::lower_inherited() {
  const MethodCache::Entry& entry = step_->methods->entries.front();
  const std::optional<x86::Gp> parent =
      entry.method != nullptr ? pointer_to(Type::Function, context_.data, 0) : std::nullopt;
  if (!parent) return false;
  as_.mov(x86::rcx, x86::qword_ptr(*parent, Layout::function_code));
  as_.mov(x86::rax, keep_alive(entry.prototype));
  as_.cmp(x86::rax, x86::qword_ptr(x86::rcx, Layout::code_prototype));
  guard(Condition::kE);
  return give_constant(1, entry.method);
}

bool Compiler::lower_lack() {
  const std::optional<x86::Gp> object = pointer_to(Type::Object, context_.data, 0);
  const Shape* shape = object ? known_shape(*object) : nullptr;
  return shape != nullptr && give_flag(1, shape->find(*step_->property->key) == Shape::absent);
}

bool Compiler::lower_own_word() {
  const std::optional<x86::Gp> selected = pointer_to(Type::Object, context_.registers, depth_of(Register::Selection));
  if (!selected) return false;
  const x86::Gp words = fresh(Type::Object).gp();
  as_.mov(words, x86::qword_ptr(*selected, Layout::object_own_words));
  as_.test(words, words);
  guard(Condition::kNZ);
  return read_property(words, static_cast<Symbol*>(step_->object)->name(), 0, 0);
}

}  // namespace lw::jit

#include "runtime/jit/profile.hpp"

#include "runtime/lookup/method_cache.hpp"

namespace lw::jit {
namespace {

Value input_at(const Task& task, std::size_t depth) {
  return depth < task.depth() ? task.stack.from_top(depth) : Value();
}

/// Only a shared shape, or the empty one, tells all the keys of an object.
bool note_shape(StepProfile& profile, const Object* object) {
  if (object == nullptr) return false;
  const Shape* shape = object->shape();
  return shape->is_shared() || shape == Shape::empty() ? profile.shapes.note(shape) : profile.shapes.give_up();
}

bool note_access(StepProfile& profile, Value holder, Value key) {
  if (const auto* array = holder.get_if<Array>()) {
    const bool is_at_end = key.is_number() && Number(key).real() == static_cast<double>(array->size());
    return is_at_end && !std::exchange(profile.has_appended, true);
  }
  const bool has_new_key = holder.is<Object*>() && key.is<String*>() && profile.keys.note(key.as<String*>());
  return note_shape(profile, holder.get_if<Object>()) || has_new_key;
}

bool note_operands(StepProfile& profile, Task& task) {
  const auto* selected = task.in(Register::Selection).get_if<Object>();
  const auto* top = task.top().get_if<Object>();
  switch (task.step->op) {
    case Op::GetProperty:
    case Op::LacksProperty:
    case Op::SetProperty: return note_shape(profile, top);
    case Op::SetSelected: return note_shape(profile, selected);
    case Op::OwnWord: return selected != nullptr && note_shape(profile, selected->own_words);
    case Op::GetElement: return note_access(profile, input_at(task, 1), task.top());
    case Op::SetElement:
    case Op::PutElement: return note_access(profile, input_at(task, 2), input_at(task, 1));
    case Op::WithProperty: return note_access(profile, task.top(), input_at(task, 1));
    case Op::GetMethod: {
      // Its own cache is about to learn this receiver.
      const MethodCache& cache = *task.step->methods;
      return top != nullptr && cache.find(*top) == nullptr && cache.entries.back().method == nullptr &&
             top->is_instance() && !top->has_own(*cache.key);
    }
    case Op::Gather:
      return profile.counts.note(static_cast<std::uint32_t>(task.depth() - task.kept.from_top(0).value.raw().payload));
    default: return false;
  }
}

}  // namespace

bool StepProfile::note(Task& task) {
  bool is_news = note_operands(*this, task);
  for (std::size_t depth = 0; depth < std::min(task.depth(), types.size()); ++depth) {
    const auto type = static_cast<TypeSet>(bit_of(task.stack.from_top(depth).type()));
    is_news = is_news || (types.at(depth) & type) == 0;
    types.at(depth) |= type;
  }
  is_news = !std::exchange(has_run, true) || is_news;
  has_news = has_news || is_news;
  return is_news;
}

void Profile::trace(Tracer& tracer) {
  tracer.mark_all(constants);
  for (const StepProfile& step : steps) {
    for (const Shape* shape : step.shapes.all()) Shape::mark(tracer, shape);
    tracer.mark_all(step.keys.all());
  }
}

}  // namespace lw::jit

#include "stdlib/js_values/namespace.hpp"

#include "stdlib/js_values/missing_members.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::js {

Namespace::Namespace(Runtime& runtime, std::string_view name, Methods methods)
    : runtime_(runtime),
      name_(name),
      methods_(methods.begin(), methods.end()),
      properties_(make_object(runtime.heap)) {}

Namespace* Namespace::from(Value value) {
  Handle* handle = value.get_if<Handle>();
  return handle != nullptr && typeid(*handle) == typeid(Namespace) ? static_cast<Namespace*>(handle) : nullptr;
}

const Method* Namespace::unhidden_method(String& name) {
  auto& [known, method] = recent_.at(name.hash() % recent_.size());
  if (std::exchange(known, &name) == &name) return method;
  const auto found =
      std::find_if(methods_.begin(), methods_.end(), [&](const Method& each) { return each.name == name.view(); });
  return method = found == methods_.end() || properties_->has_own(name) ? nullptr : &*found;
}

void Namespace::define(std::string_view name, Value value) {
  properties_->set(runtime_, runtime_.string(name), value);
  recent_ = {};
}

std::optional<Value> Namespace::get(Task& task, std::string_view name) {
  if (const std::optional<Value> own = properties_->own(task.heap(), *runtime_.string(name))) return own;
  // Each call of a method asks for the property first, and should not pay for a search of what is missing.
  const auto has_name = [&](const Method& method) { return method.name == name; };
  if (std::none_of(methods_.begin(), methods_.end(), has_name)) explain_missing_member(runtime_.host, name_, name);
  return std::nullopt;
}

bool Namespace::set(Task& /*task*/, std::string_view name, Value value) {
  // This store would go to another page. Any other just makes a property, as it does in a browser.
  if (name == "location") explain_missing_member(runtime_.host, name_, name);
  define(name, value);
  return true;
}

std::optional<Value> Namespace::call(Task& task, std::string_view name, std::span<const Value> arguments) {
  return dispatch(methods_, {task, Value::of(this), name, arguments});
}

void Namespace::trace(Tracer& tracer) {
  tracer.mark(properties_);
  for (const auto& [name, method] : recent_) tracer.mark(name);
}

}  // namespace lw::js

#include "stdlib/js_values/namespace.hpp"

#include "runtime/code/speculation.hpp"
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

const Method* Namespace::stable_method(const String& name) const {
  return changes_left_ == 0 || properties_->has_own(name) ? nullptr : find_method(methods_, name.view());
}

std::optional<Value> Namespace::stable_property(const String& name) const {
  return changes_left_ == 0 ? std::nullopt : properties_->own(runtime_.heap, name);
}

void Namespace::define(std::string_view name, Value value) {
  properties_->set(runtime_, runtime_.string(name), value);
  if (changes_left_ > 0 && runtime_.speculation().invalidate_dependants_of(*this)) --changes_left_;
}

std::optional<Value> Namespace::get(Task& task, std::string_view name) {
  if (const std::optional<Value> own = properties_->own(task.heap(), *runtime_.string(name))) return own;
  // Each call of a method asks for the property first, and should not pay for a search of what is missing.
  if (find_method(methods_, name) == nullptr) explain_missing_member(runtime_.host, name_, name);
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

void Namespace::trace(Tracer& tracer) { tracer.mark(properties_); }

}  // namespace lw::js

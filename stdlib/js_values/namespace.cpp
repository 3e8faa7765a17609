#include "stdlib/js_values/namespace.hpp"

#include "stdlib/js_values/missing_members.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::js {

Namespace::Namespace(Runtime& runtime, std::string_view name, Methods methods)
    : runtime_(runtime),
      name_(name),
      methods_(methods.begin(), methods.end()),
      properties_(make_object(runtime.heap)) {}

void Namespace::define(std::string_view name, Value value) { properties_->set(runtime_, runtime_.string(name), value); }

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

void Namespace::trace(Tracer& tracer) { tracer.mark(properties_); }

}  // namespace lw::js

// The part of the oh dialect that needs no compiler: what its words keep of the world outside the program.
#pragma once

#include <map>

#include "runtime/events/event_loop.hpp"
#include "stdlib/js_values/js_dialect.hpp"
#include "stdlib/oh/dom/members.hpp"

namespace lw::oh {

class HostedDialect : public js::JsDialect {
 public:
  static HostedDialect& of(Task& task) { return static_cast<HostedDialect&>(task.scope().dialect); }
  HostedDialect(Runtime& owner, const DialectInfo& description) : JsDialect(owner, description, oh::write_property) {}

  /// The host object of this name, of which there is one for the whole run.
  template <class Make>
  Value only(std::string_view name, Make make) {
    Value& object = host_objects[name];
    if (object.is<Null>()) object = Value::of(make());
    return object;
  }

  /// Null until the program has asked for it.
  [[nodiscard]] Value existing(std::string_view name) const {
    const auto known = host_objects.find(name);
    return known != host_objects.end() ? known->second : Value();
  }

  void trace(Tracer& tracer) override {
    for (const auto& [name, object] : host_objects) tracer.mark(object);
  }

  std::map<std::string_view, Value> host_objects;
  EventLoop::TimerId animation = 0;
};

Value window(Task& task, HostedDialect& oh);

}  // namespace lw::oh

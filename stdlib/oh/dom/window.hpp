// JavaScript's globals, together with the document and the events that bubble past it.
#pragma once

#include "runtime/document/document.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/namespace.hpp"

namespace lw::oh {

class Window final : public js::HostObject {
 public:
  /// Null for any other value.
  static Window* from(Value value) { return dynamic_cast<Window*>(value.get_if<Handle>()); }
  explicit Window(js::Namespace* globals) : globals_(globals) {}

  std::optional<Value> get(Task& task, std::string_view name) override;
  bool set(Task& task, std::string_view name, Value value) override { return globals_->set(task, name, value); }
  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> arguments) override;

  [[nodiscard]] js::Namespace& globals() const { return *globals_; }

  /// A node outside the tree, which holds the window's listeners.
  DomNode& stand_in(Runtime& runtime);

  [[nodiscard]] std::string describe() const override { return globals_->describe(); }
  void trace(Tracer& tracer) override { tracer.mark(globals_); }

 private:
  js::Namespace* globals_;
};

/// The window, for its stand-in.
Value window_or_node(Runtime& runtime, DomNode& node);

}  // namespace lw::oh

// What a browser offers beyond the Document interface: all of its own objects, by the names of their members.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "runtime/values/value.hpp"

namespace lw {

class Listener;
class Task;

/// Lists and objects cross as copies. What JavaScript throws is thrown as an Error.
class Browser {
 public:
  /// Whether it is a node, an event, another of the browser's objects, or a stand-in for one.
  [[nodiscard]] virtual bool owns(Value value) const = 0;
  /// From now on `own` crosses as `real`, and so has its members too.
  virtual void add_stand_in(HeapObject& own, Value real) = 0;
  virtual Value window(Task& task) = 0;

  /// Nothing if there is no such property.
  virtual std::optional<Value> get(Task& task, Value holder, std::string_view name) = 0;
  /// Tells whether it can be set.
  virtual bool set(Task& task, Value holder, std::string_view name, Value value) = 0;
  /// Nothing if there is no such method.
  virtual std::optional<Value> call(Task& task, Value receiver, std::string_view name,
                                    std::span<const Value> arguments) = 0;
  virtual Value construct(Task& task, std::string_view class_name, std::span<const Value> arguments) = 0;
  /// For a source of events that is not a node, such as the window.
  virtual void listen(Task& task, Value target, std::string_view type, Listener& listener) = 0;

  // Text that outlasts the page. Where the browser refuses to keep it, it is just not found again.
  virtual void remember(std::string_view name, std::string_view text) = 0;
  virtual std::optional<std::string> recall(std::string_view name) = 0;

 protected:
  ~Browser() = default;
};

}  // namespace lw

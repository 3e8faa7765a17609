// The Browser that a page has.
#pragma once

#include "runtime/host/browser.hpp"
#include "runtime/runtime.hpp"
#include "tools/web/host/links.hpp"
#include "tools/web/host/loans.hpp"

namespace lw::web {

class RealBrowser final : public HeapObject, public Browser {
 public:
  RealBrowser(Runtime& owner, const val& document, const val& ties)
      : runtime(owner),
        links(*owner.heap.make<Links>(owner.heap, document, ties)),
        loans(*owner.heap.make<Loans>(ties)) {}

  /// The runtime must have one.
  static RealBrowser& of(Task& task) { return *static_cast<RealBrowser*>(task.runtime.host.browser()); }

  [[nodiscard]] bool owns(Value value) const override;
  void add_stand_in(HeapObject& own, Value real) override;
  Value window(Task& task) override;

  std::optional<Value> get(Task& task, Value holder, std::string_view name) override;
  bool set(Task& task, Value holder, std::string_view name, Value value) override;
  std::optional<Value> call(Task& task, Value receiver, std::string_view name,
                            std::span<const Value> arguments) override;
  Value construct(Task& task, std::string_view class_name, std::span<const Value> arguments) override;
  void listen(Task& task, Value target, std::string_view type, Listener& listener) override;

  void remember(std::string_view name, std::string_view text) override;
  std::optional<std::string> recall(std::string_view name) override;

  void trace(Tracer& tracer) override {
    tracer.mark(&links);
    tracer.mark(&loans);
  }

  Runtime& runtime;
  Links& links;
  Loans& loans;
};

}  // namespace lw::web

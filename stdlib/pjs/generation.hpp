// One use of `gen`: what it asks a model, how often it asks, and where the answer goes.
#pragma once

#include "runtime/events/waiting.hpp"
#include "stdlib/pjs/model_account.hpp"

namespace lw::pjs {

/// What a document's model has been told, and what it has answered. Each system message ends with it.
class ModelHistory final : public Handle {
 public:
  static ModelHistory& of(Task& task);

  void add(Heap& heap, std::string_view label, std::string_view entry);
  [[nodiscard]] const std::string& text() const { return text_; }

  [[nodiscard]] std::string describe() const override { return "[object ModelHistory]"; }
  [[nodiscard]] std::size_t outside_bytes() const override { return text_.size(); }

 private:
  std::string text_;
};

class Generation final : public Exchange {
 public:
  static bool can_fill(const DomNode& element);

  Generation(ModelAccount account, DomNode& element, std::string_view prompt, const ModelHistory& history);

  /// Tells whether a browser has kept the answer from an earlier visit. If so, the element has been filled.
  bool fill_from_cache(Task& task);
  /// Tells whether the reply calls for another try. If so, the request is ready to be sent again.
  bool prepare_retry(Host& host);
  /// Fills the element from the reply, or throws.
  void finish(Task& task);

  void trace(Tracer& tracer) override { tracer.mark(&element_); }

 private:
  [[nodiscard]] bool is_image() const { return element_.name() == "img"; }
  void fill_with_text(Task& task, const std::string& answer);
  [[noreturn]] void fail(const Task& task, std::string_view what) const;

  ModelAccount account_;
  DomNode& element_;
  std::string prompt_;
  std::string cache_name_;
  int tries_ = 1;
};

}  // namespace lw::pjs

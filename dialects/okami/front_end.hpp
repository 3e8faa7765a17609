// The front end of okami and PropulsionScript. Words read the source, so a program is code that has the engine read it.
#pragma once

#include <deque>

#include "dialects/okami/engine.hpp"
#include "runtime/dialect.hpp"

namespace lw::okami {

class Image;

class Okami final : public Dialect {
 public:
  /// An image takes the place of reading the prelude. It must outlive the dialect.
  Okami(Runtime& owner, const DialectInfo& description, Language spoken, const Image* image = nullptr);

  Function* compile(const SourcePtr& source, Scope& scope) override;
  void trace(Tracer& tracer) override { tracer.mark(engine_); }

  /// The first program sets the engine up, and reads the prelude before anything else.
  Builder begin_program(Scope& scope);
  void emit_emptying(Builder& code);
  Visit* visit_to(const SourcePtr& source, Input::MoreLines more = {});
  Builder& emit_visit(Builder& code, Visit* visit);
  Function* end_program(Builder& code);

  [[nodiscard]] bool has_engine() const { return engine_ != nullptr; }
  [[nodiscard]] Engine& engine() const { return *engine_; }

  const Language language;

 private:
  [[nodiscard]] std::deque<SourcePtr> prelude() const;

  const Image* image_;
  Engine* engine_ = nullptr;
};

}  // namespace lw::okami

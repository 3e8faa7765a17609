// All that reading the prelude leaves in an engine. Whoever starts a great many runtimes can read it once, and start
// the others from its image.
#pragma once

#include "dialects/okami/engine.hpp"

namespace lw::okami {

/// It holds nothing of the heap, so it may outlive its runtime. Its sources are for one thread at a time.
class Image {
 public:
  /// The engine must have read its prelude, and defined nothing since.
  explicit Image(const Engine& engine);

  /// The engine must be new, and have the same language, limits, arguments and environment.
  void restore(Engine& engine) const;

 private:
  std::map<std::uint32_t, std::string> pieces_;  // Of memory, by address. The rest is zeros.
  std::unordered_map<std::int64_t, Engine::SpanPage> span_pages_;
  std::vector<Place> span_owners_;
  std::optional<Engine::NewWord> new_word_;
};

}  // namespace lw::okami

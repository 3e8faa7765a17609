#include "dialects/okami/image.hpp"

#include "runtime/runtime.hpp"

namespace lw::okami {

Image::Image(const Engine& engine)
    : span_pages_(engine.span_pages_), span_owners_(engine.span_owners_), new_word_(engine.new_word) {
  constexpr std::uint32_t piece_bytes = 4096;
  const std::string zeros(piece_bytes, '\0');
  for (std::uint32_t address = Engine::first_address; address < engine.size; address += piece_bytes) {
    const std::string_view piece = engine.read(address, std::min(piece_bytes, engine.size - address));
    if (!zeros.starts_with(piece)) pieces_.emplace(address, piece);
  }
}

/// Nothing watches a new engine's memory. The index of the dictionary and the translations are made as they are needed.
void Image::restore(Engine& engine) const {
  for (const auto& [address, piece] : pieces_) {
    if (!engine.holds(address, piece.size())) invalid_address(address);
    piece.copy(&engine.bytes[address], piece.size());
  }
  engine.span_pages_ = span_pages_;
  engine.span_owners_ = span_owners_;
  engine.new_word = new_word_;
  engine.scope.runtime.heap.charge(engine.outside_bytes());
}

}  // namespace lw::okami

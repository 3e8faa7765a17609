#include "runtime/values/symbol.hpp"

namespace lw {

Symbol* SymbolTable::intern(Heap& heap, std::string_view name) {
  if (const auto known = symbols_.find(name); known != symbols_.end()) return known->second;
  auto* symbol = heap.make<Symbol>(String::make(heap, name));
  symbols_.emplace(symbol->view(), symbol);
  return symbol;
}

std::size_t SymbolTable::outside_bytes() const { return symbols_.size() * 6 * sizeof(void*); }

void SymbolTable::trace(Tracer& tracer) {
  for (const auto& [name, symbol] : symbols_) {
    if (symbol->is_method || symbol->is_own_word) tracer.mark(symbol);
  }
  tracer.holds_weak_references(*this);
}

void SymbolTable::forget_dead(const Tracer& tracer) {
  std::erase_if(symbols_, [&](const auto& entry) { return !tracer.is_marked(entry.second); });
}

}  // namespace lw

#include "runtime/lookup/environment.hpp"

namespace lw {

void Entry::trace(Tracer& tracer) {
  tracer.mark(function);
  tracer.mark(cell);
  tracer.mark(layout);
}

Entry* Environment::own(const Symbol& name) const {
  const std::size_t position = names_->find(*name.name());
  return position < entries_.size() ? entry_at(position) : nullptr;
}

Entry* Environment::find(const Symbol& name) const {
  for (const Environment* environment = this; environment != nullptr; environment = environment->parent) {
    if (Entry* entry = environment->own(name)) return entry;
  }
  return nullptr;
}

void Environment::define(Heap& heap, Symbol& name, Entry* entry) {
  if (const std::size_t position = names_->find(*name.name()); position < entries_.size()) {
    entries_.overwrite(position, Value::of(entry));
    return;
  }
  names_ = names_->with(heap, entries_.size(), name.name());
  entries_.append(heap, Value::of(entry));
}

std::vector<std::string> Environment::visible_names() const {
  std::vector<std::string> names;
  for (const Environment* environment = this; environment != nullptr; environment = environment->parent) {
    environment->for_each_own([&](const String& name, const Entry& /*entry*/) { names.emplace_back(name.view()); });
  }
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

void Environment::trace(Tracer& tracer) {
  tracer.mark_all(std::initializer_list<HeapObject*>{parent, root, layout, owner});
  Shape::mark(tracer, names_);
  entries_.trace(tracer);
}

}  // namespace lw

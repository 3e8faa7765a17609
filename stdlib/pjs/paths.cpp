#include "stdlib/pjs/paths.hpp"

#include "runtime/dialect.hpp"
#include "stdlib/js/properties.hpp"

namespace lw::pjs {
namespace {

std::optional<Value> find(Task& task, Value holder, const String& key) {
  return js::find_property(task, holder, key, js::StringUnit::CodePoint);
}

std::optional<Value> follow(Task& task, Value holder, std::string_view path) {
  while (true) {
    const std::size_t period = path.find('.');
    const std::optional<Value> next = find(task, holder, *task.runtime.string(path.substr(0, period)));
    if (!next || period == std::string_view::npos) return next;
    holder = *next;
    path.remove_prefix(period + 1);
  }
}

bool store(Task& task, Value holder, String* key, Value value) {
  constexpr bool fills_gaps = false;
  const std::string_view path = key->view();
  const std::size_t period = path.rfind('.');
  if (period == std::string_view::npos || find(task, holder, *key)) {
    return js::store_property(task, holder, key, value, fills_gaps);
  }
  const std::optional<Value> last_holder = follow(task, holder, path.substr(0, period));
  return last_holder && js::store_property(task, *last_holder, task.runtime.symbol(path.substr(period + 1))->name(),
                                           value, fills_gaps);
}

Error property_error(Task& task, std::string_view verb, Value holder, const String& key) {
  return {ErrorKind::Reference, fmt::format("Cannot {} the property `{}` of this {}.", verb, key.view(),
                                            task.scope().dialect.name_of(holder.type()))};
}

}  // namespace

Value read_path(Task& task, Value holder, const String& key) {
  if (const std::optional<Value> whole = find(task, holder, key)) return *whole;
  if (const std::optional<Value> at_end = follow(task, holder, key.view())) return *at_end;
  throw property_error(task, "read", holder, key);
}

void write_path(Task& task, Value holder, String* key, Value value) {
  if (!store(task, holder, key, value)) throw property_error(task, "write", holder, *key);
}

}  // namespace lw::pjs

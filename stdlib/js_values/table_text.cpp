#include "stdlib/js_values/table_text.hpp"

#include "core/text/width.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

using Row = std::vector<std::string>;
using Widths = std::vector<std::size_t>;

bool has_parts(Value value) { return value.is<Array*>() || value.is<Object*>(); }

/// The keys and values of a list or object, and none of any other value.
std::vector<std::pair<String*, Value>> parts_of(Runtime& runtime, Value value) {
  std::vector<std::pair<String*, Value>> parts;
  if (auto* object = value.get_if<Object>()) {
    for (const std::size_t at : key_order(*object))
      parts.emplace_back(object->key_at(at), object->value_at(runtime.heap, at));
  } else if (auto* array = value.get_if<Array>()) {
    for (const Value& item : array->elements.items(runtime.heap))
      parts.emplace_back(runtime.string(std::to_string(parts.size())), item);
  }
  return parts;
}

/// Each once, in the order of an object's keys.
std::vector<String*> column_keys(Runtime& runtime, Value rows, Array* wanted) {
  Object& seen = *make_object(runtime.heap);
  if (wanted != nullptr) {
    for (const Value& key : wanted->elements.items(runtime.heap)) seen.set(runtime, to_string(runtime, key), true);
  } else {
    for (const auto& row : parts_of(runtime, rows)) {
      for (const auto& cell : parts_of(runtime, row.second)) seen.set(runtime, cell.first, true);
    }
  }
  std::vector<String*> keys;
  for (const std::size_t position : key_order(seen)) keys.push_back(seen.key_at(position));
  return keys;
}

/// The first row holds the headings.
std::vector<Row> cells_of(Task& task, Value rows, Array* wanted) {
  const std::vector<String*> keys = column_keys(task.runtime, rows, wanted);
  const auto items = parts_of(task.runtime, rows);
  const bool has_values_column = wanted == nullptr && std::any_of(items.begin(), items.end(), [](const auto& item) {
                                   return !has_parts(item.second);
                                 });
  std::vector<Row> cells{{"(index)"}};
  for (const String* key : keys) cells.front().push_back(without_surrogates(key->view()));
  if (has_values_column) cells.front().emplace_back("Values");
  std::uint64_t bytes = 0;
  for (const auto& [index, item] : items) {
    Row& row = cells.emplace_back(Row{without_surrogates(index->view())});
    for (const String* key : keys) {
      const auto part = has_parts(item) ? find_property(task, item, *key, StringUnit::Utf16) : std::nullopt;
      row.push_back(part ? cell_text(task.heap(), *part) : "");
    }
    if (has_values_column) row.push_back(has_parts(item) ? "" : cell_text(task.heap(), item));
    for (const std::string& cell : row) bytes += sizeof(std::string) + cell.size();
    task.heap().check_room(bytes);
  }
  return cells;
}

std::string rule(const Widths& widths, std::string_view left, std::string_view joint, std::string_view right) {
  std::string line;
  for (const std::size_t width : widths) {
    line += line.empty() ? left : joint;
    for (std::size_t count = 0; count < width + 2; ++count) line += "─";
  }
  return line.append(right);
}

std::string row_line(const Row& row, const Widths& widths) {
  std::string line;
  for (std::size_t column = 0; column < row.size(); ++column)
    line.append("│ ").append(row[column]).append(widths[column] - display_width(row[column]) + 1, ' ');
  return line + "│\n";
}

}  // namespace

std::string table_text(Task& task, Value rows, Array* columns) {
  const std::vector<Row> cells = cells_of(task, rows, columns);
  Widths widths(cells.front().size());
  for (const Row& row : cells) {
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], display_width(row[column]));
  }
  std::string text = rule(widths, "┌", "┬", "┐\n") + row_line(cells.front(), widths) + rule(widths, "├", "┼", "┤\n");
  for (const Row& row : std::span(cells).subspan(1)) {
    text += row_line(row, widths);
    task.heap().check_room(text.size());
  }
  return text + rule(widths, "└", "┴", "┘");
}

}  // namespace lw::js

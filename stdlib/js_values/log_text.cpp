#include "stdlib/js_values/log_text.hpp"

#include <fmt/core.h>

#include "core/text/utf8.hpp"
#include "runtime/document/document.hpp"
#include "runtime/events/promise.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

using Entries = std::vector<std::string>;

constexpr std::size_t longest_single_line = 71;
constexpr std::size_t most_entries_without_columns = 6;
constexpr double screen_width = 80;
constexpr double most_columns = 12;

char quote_for(std::string_view text) {
  for (const char quote : {'\'', '"', '`'}) {
    if (text.find(quote) == std::string_view::npos) return quote;
  }
  return '\'';
}

std::string in_quotes(std::string_view text) {
  constexpr std::u32string_view special = U"\b\t\n\f\r\\";
  constexpr std::string_view escapes = "btnfr\\";
  const char quote = quote_for(text);
  std::string result(1, quote);
  utf8::for_each(text, [&](char32_t character) {
    if (const std::size_t index = special.find(character); index != std::u32string_view::npos) {
      result += {'\\', escapes[index]};
    } else if (character == static_cast<char32_t>(quote)) {
      result += {'\\', quote};
    } else if (character < 0x20 || (character >= 0x7F && character < 0xA0)) {
      result += fmt::format("\\x{:02X}", static_cast<std::uint32_t>(character));
    } else if (is_surrogate(character)) {
      result += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(character));
    } else {
      utf8::append(result, character);
    }
  });
  return result + quote;
}

std::string key_text(std::string_view key) {
  const auto is_letter = [](char c) { return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_letter_or_digit = [&](char c) { return is_letter(c) || (c >= '0' && c <= '9'); };
  const bool is_name = !key.empty() && is_letter(key[0]) && std::all_of(key.begin(), key.end(), is_letter_or_digit);
  return is_name ? std::string(key) : in_quotes(key);
}

std::string joined(const Entries& entries, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < entries.size(); ++i) text.append(i == 0 ? "" : separator).append(entries[i]);
  return text;
}

std::string on_many_lines(std::string_view opener, const Entries& entries, char closer, std::size_t depth) {
  const std::string new_line = "\n" + std::string(2 * depth, ' ');
  return fmt::format("{}{}  {}{}{}", opener, new_line, joined(entries, "," + new_line + "  "), new_line, closer);
}

/// Aims at a block that looks square, given that a character is 2.5 times as high as it is wide.
std::size_t count_columns(const Entries& entries, std::size_t depth) {
  if (entries.size() <= most_entries_without_columns) return 1;
  double widest = 0;
  double total = 0;
  for (const std::string& entry : entries) {
    const auto width = static_cast<double>(count_units(entry) + 2);
    widest = std::max(widest, width);
    total += width;
  }
  const double room = screen_width - static_cast<double>(2 * depth);
  if (3 * widest >= room || (total / widest <= 5 && widest > 8)) return 1;
  const auto count = static_cast<double>(entries.size());
  const double typical = std::max(widest - 3 - std::sqrt(widest - total / count), 1.0);
  const double square = std::round(std::sqrt(2.5 * typical * count) / typical);
  return static_cast<std::size_t>(std::min({square, std::floor(room / widest), most_columns}));
}

Entries in_rows(const Entries& entries, std::size_t columns, bool aligns_right) {
  std::vector<std::size_t> widths(columns);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    widths[i % columns] = std::max(widths[i % columns], count_units(entries[i]));
  }
  Entries rows;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (i % columns == 0) rows.emplace_back();
    const std::string padding(widths[i % columns] - count_units(entries[i]), ' ');
    rows.back() += aligns_right ? padding + entries[i] : entries[i];
    const bool ends_row = (i + 1) % columns == 0 || i + 1 == entries.size();
    if (!ends_row) rows.back() += aligns_right ? ", " : ", " + padding;
  }
  return rows;
}

/// How much of a value is shown.
struct Detail {
  std::size_t levels = 3;
  std::size_t most_items = std::numeric_limits<std::size_t>::max();
  bool breaks_lines = true;
};

/// It recurses no further than the levels that it shows.
class Inspector {
 public:
  Inspector(Heap& heap, std::string_view function_text, Detail detail = {})
      : heap_(heap), function_text_(function_text), detail_(detail) {}

  std::string show(Value value, std::size_t depth) {
    if (auto* array = value.get_if<Array>()) return show_array(*array, depth);
    if (auto* object = value.get_if<Object>()) return show_object(*object, depth);
    if (const Promise* promise = Promise::from(value)) return show_promise(*promise, depth);
    if (const auto* string = value.get_if<String>()) return in_quotes(string->view());
    if (const DomNode* node = DomNode::from(value); node != nullptr && node->is_element())
      return "<" + node->name() + ">";
    if (const auto* handle = value.get_if<Handle>()) return handle->describe();
    if (value.is<Function*>())
      return std::string(quoted_text(value) != nullptr ? "[Function: string]" : function_text_);
    if (value.is_number() && !is_truthy(value)) {
      if (const double number = to_number(heap_, value); number == 0 && std::signbit(number)) return "-0";
    }
    return to_text(heap_, value);
  }

 private:
  [[nodiscard]] std::string enclosed(std::string_view opener, const Entries& entries, char closer,
                                     std::size_t depth) const {
    std::string line = fmt::format("{} {} {}", opener, joined(entries, ", "), closer);
    const bool fits = line.find('\n') == std::string::npos && count_units(line) + 2 * depth <= longest_single_line;
    return fits || !detail_.breaks_lines ? line : on_many_lines(opener, entries, closer, depth);
  }

  std::string show_part(Value part, std::size_t depth) {
    std::string text = show(part, depth + 1);
    bytes_made_ += text.size();
    heap_.check_room(bytes_made_);
    return text;
  }

  std::string show_array(Array& array, std::size_t depth) {
    if (array.size() == 0) return "[]";
    if (depth >= detail_.levels) return "[Array]";
    Entries entries;
    bool has_only_numbers = true;
    for (std::size_t index = 0; index < std::min(array.size(), detail_.most_items); ++index) {
      const Value item = array.elements.at(heap_, index);
      has_only_numbers = has_only_numbers && item.is_number();
      entries.push_back(show_part(item, depth));
    }
    if (const std::size_t hidden = array.size() - entries.size(); hidden > 0)
      entries.push_back(fmt::format("... {} more item{}", hidden, hidden == 1 ? "" : "s"));
    const std::size_t columns = count_columns(entries, depth);
    if (columns <= 1) return enclosed("[", entries, ']', depth);
    return on_many_lines("[", in_rows(entries, columns, has_only_numbers), ']', depth);
  }

  std::string show_object(Object& object, std::size_t depth) {
    if (object.size() == 0) return "{}";
    if (depth >= detail_.levels) return "[Object]";
    Entries entries;
    for (const std::size_t position : key_order(object)) {
      const std::string key = key_text(object.key_at(position)->view());
      bytes_made_ += key.size();
      entries.push_back(key + ": " + show_part(object.value_at(heap_, position), depth));
    }
    return enclosed("{", entries, '}', depth);
  }

  std::string show_promise(const Promise& promise, std::size_t depth) {
    if (depth >= detail_.levels) return "[Promise]";
    if (promise.state() == Promise::State::Pending) return "Promise { <pending> }";
    const std::string mark = promise.state() == Promise::State::Rejected ? "<rejected> " : "";
    return enclosed("Promise {", {mark + show_part(promise.value(), depth)}, '}', depth);
  }

  Heap& heap_;
  std::string_view function_text_;
  Detail detail_;
  std::uint64_t bytes_made_ = 0;
};

}  // namespace

std::string log_text(Heap& heap, Value value, std::string_view function_text) {
  if (const auto* string = value.get_if<String>()) return without_surrogates(string->view());
  return Inspector(heap, function_text).show(value, 0);
}

std::string inspected_text(Heap& heap, Value value) { return Inspector(heap, anonymous_function).show(value, 0); }

std::string cell_text(Heap& heap, Value value) {
  const bool is_large = value.is<Object*>() && value.as<Object*>()->size() > 2;
  return Inspector(heap, anonymous_function, {.levels = is_large ? 0U : 1U, .most_items = 3, .breaks_lines = false})
      .show(value, 0);
}

}  // namespace lw::js

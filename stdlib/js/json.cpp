#include "stdlib/js/json.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <unordered_set>

#include "core/error.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/js/text.hpp"
#include "stdlib/quoted.hpp"

namespace lw::js {
namespace {

/// Makes values of what the parser meets.
class ValueBuilder final : public nlohmann::json::json_sax_t {
 public:
  ValueBuilder(Runtime& runtime, std::string_view what) : runtime_(runtime), what_(what) {}

  [[nodiscard]] Value result() const { return result_; }

  bool null() override { return place(Null{}); }
  bool boolean(bool flag) override { return place(flag); }
  // The parser calls this only after a minus sign, so 0 here was written as -0.
  bool number_integer(std::int64_t number) override { return place(Float{-std::abs(static_cast<double>(number))}); }
  bool number_unsigned(std::uint64_t number) override { return place(Float{static_cast<double>(number)}); }
  bool number_float(double number, const std::string& /*text*/) override { return place(Float{number}); }
  bool string(std::string& text) override { return place(runtime_.string(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool start_array(std::size_t /*size*/) override { return open(make_array(runtime_.heap)); }
  bool end_array() override { return close(); }
  bool start_object(std::size_t /*size*/) override { return open(make_object(runtime_.heap)); }
  bool end_object() override { return close(); }
  bool key(std::string& text) override {
    key_ = runtime_.string(text);
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    fail_at(position);
  }

  [[noreturn]] void fail_at(std::size_t position) const {
    throw Error{ErrorKind::Syntax, fmt::format("{}: invalid JSON at byte {}.", what_, position)};
  }

 private:
  bool place(Value value) {
    if (open_.empty()) {
      result_ = value;
    } else if (auto* array = open_.back().get_if<Array>()) {
      array->elements.append(runtime_.heap, value);
    } else {
      open_.back().as<Object*>()->set(runtime_, key_, value);
    }
    return true;
  }
  bool open(Value container) {
    place(container);
    open_.push_back(container);
    return true;
  }
  bool close() {
    open_.pop_back();
    return true;
  }

  Runtime& runtime_;
  std::string_view what_;
  Value result_;
  std::vector<Value> open_;
  String* key_ = nullptr;
};

bool has_json_form(Value value) { return !value.is<Undefined>() && !value.is<Function*>(); }

void append_string(std::string& text, std::string_view string) {
  append_quoted(text, string, UR"("\)", [](char32_t each) { return each < 0x20 || is_surrogate(each); });
}

class Writer {
 public:
  Writer(Heap& heap, std::string_view indent, const std::vector<String*>* only_keys)
      : heap_(heap), indent_(indent), only_keys_(only_keys) {}

  std::optional<std::string> write(Value value) && {
    if (!has_json_form(value)) return std::nullopt;
    begin(value);
    while (!open_.empty()) {
      heap_.check_room(text_.size());
      open_.back().written < open_.back().size ? write_next_part() : close();
    }
    return std::move(text_);
  }

 private:
  struct Open {
    Value container;
    std::size_t size;
    std::vector<std::size_t> positions = {};  // Of an object's keys.
    std::size_t written = 0;
  };

  void begin(Value value) {
    if (const auto* array = value.get_if<Array>()) return open({value, array->size()}, '[');
    if (auto* object = value.get_if<Object>()) {
      std::vector<std::size_t> positions = positions_to_write(*object);
      return open({value, positions.size(), std::move(positions)}, '{');
    }
    if (const auto* string = value.get_if<String>()) return append_string(text_, string->view());
    if (!has_json_form(value) || (value.is_number() && !std::isfinite(to_number(heap_, value)))) value = Null{};
    text_ += value.heap_object() != nullptr ? "{}" : to_text(heap_, value);
  }

  std::vector<std::size_t> positions_to_write(Object& object) const {
    std::vector<std::size_t> positions;
    if (only_keys_ == nullptr) {
      positions = key_order(object);
    } else {
      for (const String* key : *only_keys_) positions.push_back(object.position_of(*key));
    }
    std::erase_if(positions,
                  [&](std::size_t at) { return at >= object.size() || !has_json_form(object.value_at(heap_, at)); });
    return positions;
  }

  void open(Open entry, char bracket) {
    if (!enclosing_.insert(entry.container.heap_object()).second) {
      throw Error{ErrorKind::Type, "Cannot stringify a circular structure as JSON."};
    }
    open_.push_back(std::move(entry));
    text_ += bracket;
  }

  void write_next_part() {
    Open& innermost = open_.back();
    const std::size_t index = innermost.written++;
    if (index > 0) text_ += ',';
    break_line();
    if (auto* array = innermost.container.get_if<Array>()) return begin(array->elements.at(heap_, index));
    Object& object = *innermost.container.as<Object*>();
    append_string(text_, object.key_at(innermost.positions[index])->view());
    text_ += indent_.empty() ? ":" : ": ";
    begin(object.value_at(heap_, innermost.positions[index]));
  }

  void close() {
    const Open closed = std::move(open_.back());
    open_.pop_back();
    enclosing_.erase(closed.container.heap_object());
    if (closed.size > 0) break_line();
    text_ += closed.container.is<Array*>() ? ']' : '}';
  }

  void break_line() {
    if (indent_.empty()) return;
    text_ += '\n';
    for (std::size_t level = 0; level < open_.size(); ++level) text_ += indent_;
  }

  Heap& heap_;
  std::string_view indent_;
  const std::vector<String*>* only_keys_;
  std::string text_;
  std::vector<Open> open_;
  std::unordered_set<HeapObject*> enclosing_;
};

}  // namespace

Value parse_json(Runtime& runtime, std::string_view text, std::string_view what) {
  ValueBuilder builder(runtime, what);
  nlohmann::json::sax_parse(text, &builder);
  // The parser takes a zero byte for the end of the text.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) builder.fail_at(zero + 1);
  return builder.result();
}

std::optional<std::string> json_text(Heap& heap, Value value, std::string_view indent) {
  return Writer(heap, indent, nullptr).write(value);
}

std::optional<std::string> json_text(Heap& heap, Value value, std::string_view indent,
                                     const std::vector<String*>& keys) {
  return Writer(heap, indent, &keys).write(value);
}

}  // namespace lw::js

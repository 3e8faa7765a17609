#include "stdlib/js_values/response_headers.hpp"

#include <algorithm>
#include <charconv>

#include "core/text/ascii_case.hpp"
#include "core/text/utf8.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/mime_type.hpp"
#include "stdlib/js_values/missing_members.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::js {
namespace {

/// Its values hold commas, so they cannot be joined by one.
constexpr std::string_view cookie_header = "set-cookie";

/// `fetch` makes a character of each byte.
std::string from_latin1(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) utf8::append(text, static_cast<unsigned char>(byte));
  return text;
}

std::size_t size_in_bytes(const HttpHeaders& headers) {
  std::size_t size = 0;
  for (const auto& header : headers) size += sizeof header + header.first.size() + header.second.size();
  return size;
}

class Headers final : public HostObject {
 public:
  explicit Headers(HttpHeaders headers) {
    std::stable_sort(headers.begin(), headers.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& [name, value] : headers) {
      if (!is_http_token(name)) continue;
      if (!entries_.empty() && entries_.back().first == name && name != cookie_header) {
        entries_.back().second.append(", ").append(from_latin1(value));
      } else {
        entries_.emplace_back(name, from_latin1(value));
      }
    }
  }

  /// There are no iterators here. Without a length and indexes, `Array.from` would give an empty list.
  std::optional<Value> get(Task& task, std::string_view name) override {
    explain_missing_member(task.runtime.host, "Headers", name);
    if (name == "length") return number_value(entries_.size());
    std::size_t index = entries_.size();
    const char* end = name.data() + name.size();
    if (std::from_chars(name.data(), end, index).ptr != end || index >= entries_.size()) return std::nullopt;
    return part_of(task.runtime, entries_[index], "entries");
  }

  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> arguments) override {
    const MethodCall call{task, Value::of(this), name, arguments};
    if (name == "has") return look_up(call).has_value();
    if (name == "get") {
      const std::optional<std::string> value = look_up(call);
      return value ? Value(task.runtime.string(*value)) : Null{};
    }
    if (name == "set" || name == "append" || name == "delete") {
      throw Error{ErrorKind::Type, "The headers of a response cannot be changed."};
    }
    if (name != "keys" && name != "values" && name != "entries" && name != "getSetCookie") return std::nullopt;
    std::vector<Value> items;
    for (const auto& entry : entries_) {
      if (name != "getSetCookie" || entry.first == cookie_header) items.push_back(part_of(task.runtime, entry, name));
    }
    return make_array(task.heap(), items);
  }

  [[nodiscard]] std::string describe() const override { return "[object Headers]"; }
  [[nodiscard]] std::size_t outside_bytes() const override { return size_in_bytes(entries_); }

 private:
  /// What the method lists for one header.
  static Value part_of(Runtime& runtime, const HttpHeaders::value_type& entry, std::string_view method) {
    const std::array<Value, 2> pair{runtime.string(entry.first), runtime.string(entry.second)};
    if (method == "entries") return make_array(runtime.heap, pair);
    return method == "keys" ? pair[0] : pair[1];
  }

  [[nodiscard]] std::optional<std::string> look_up(const MethodCall& call) const {
    if (call.arguments.empty() || !is_http_token(call.text(0))) call.refuse(ErrorKind::Type, "the name of a header");
    return header_value(entries_, ascii_lower(call.text(0)));
  }

  HttpHeaders entries_;
};

}  // namespace

HostObject* make_headers(Heap& heap, HttpHeaders headers) {
  heap.charge(size_in_bytes(headers));
  return heap.make<Headers>(std::move(headers));
}

}  // namespace lw::js

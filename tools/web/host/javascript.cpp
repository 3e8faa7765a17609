#include "tools/web/host/javascript.hpp"

#include "core/report.hpp"
#include "core/text/utf8.hpp"

namespace lw::web {

val checked(val result) {
  if (!result.instanceof (val::module_property("bridge")["Thrown"])) return result;
  const std::string name = text_of(result["name"]);
  const ErrorKind kind = name == "TypeError"    ? ErrorKind::Type
                         : name == "RangeError" ? ErrorKind::Range
                                                : ErrorKind::Value;
  throw Error{kind, text_of(result["message"])};
}

val js_text(std::string_view text) { return val(std::string(text)); }

std::string text_of(const val& string) {
  const auto units = string.as<std::u16string>();
  std::string text;
  text.reserve(units.size());
  for (std::size_t index = 0; index < units.size(); ++index) {
    char32_t code_point = units[index];
    const bool is_pair = (code_point & 0xFC00U) == 0xD800 && (units[index + 1] & 0xFC00U) == 0xDC00;
    if (is_pair) code_point = 0x10000 + ((code_point & 0x3FFU) << 10U) + (units[++index] & 0x3FFU);
    utf8::append(text, code_point);
  }
  return text;
}

val js_bytes(std::string_view bytes) {
  return val(emscripten::typed_memory_view(bytes.size(), reinterpret_cast<const unsigned char*>(bytes.data())));
}

std::vector<val> items_of(const val& list) {
  std::vector<val> items;
  const auto count = list["length"].as<unsigned>();
  items.reserve(count);
  for (unsigned index = 0; index < count; ++index) items.push_back(list[index]);
  return items;
}

std::vector<std::string> texts_of(const val& list) {
  std::vector<std::string> texts;
  for (const val& item : items_of(list)) texts.push_back(text_of(item));
  return texts;
}

val js_problem(const Error& error) {
  val problem = val::object();
  problem.set("kind", js_text(kind_name(error.kind)));
  problem.set("message", js_text(utf8::repair(error.message)));
  problem.set("report", js_text(utf8::repair(report(error))));
  if (error.place) {
    problem.set("file", js_text(error.place.file()));
    problem.set("line", error.place.position().line);
    problem.set("column", error.place.position().column);
  }
  return problem;
}

}  // namespace lw::web

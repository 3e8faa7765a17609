#include "stdlib/pjs/model_api.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <array>

#include "stdlib/sha256.hpp"

namespace lw::pjs {
namespace {

using Json = nlohmann::json;

/// A program's string may hold half a surrogate pair.
std::string dump(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// Bad JSON gives a value that has no members.
Json parse(std::string_view body) { return Json::parse(body, nullptr, false); }

std::optional<std::string> string_at(const Json& holder, const char* key) {
  const auto member = holder.find(key);
  return member != holder.end() && member->is_string() ? std::optional(member->get<std::string>()) : std::nullopt;
}

const Json::array_t& array_at(const Json& holder, const char* key) {
  static const Json::array_t none;
  const auto member = holder.find(key);
  return member != holder.end() && member->is_array() ? member->get_ref<const Json::array_t&>() : none;
}

}  // namespace

std::string text_request(std::string_view model, std::string_view system, std::string_view user) {
  const Json input = {{{"role", "system"}, {"content", system}}, {{"role", "user"}, {"content", user}}};
  return dump({{"model", model}, {"input", input}, {"stream", false}});
}

std::string image_request(std::string_view model, std::string_view prompt, std::string_view size) {
  return dump({{"model", model}, {"prompt", prompt}, {"size", size}, {"n", 1}});
}

std::optional<std::string> text_answer(std::string_view body) {
  const Json reply = parse(body);
  std::optional<std::string> answer;
  for (const Json& item : array_at(reply, "output")) {
    if (string_at(item, "type") != "message") continue;
    for (const Json& part : array_at(item, "content")) {
      const std::optional<std::string> text = string_at(part, "text");
      if (!text || string_at(part, "type") != "output_text") continue;
      if (!answer) answer.emplace();
      *answer += *text;
    }
  }
  return answer;
}

std::optional<std::string> image_answer(std::string_view body) {
  const Json reply = parse(body);
  const Json::array_t& images = array_at(reply, "data");
  if (images.empty()) return std::nullopt;
  const std::string data = string_at(images.front(), "b64_json").value_or("");
  return data.empty() ? string_at(images.front(), "url") : "data:image/png;base64," + data;
}

std::optional<std::string> error_answer(std::string_view body) {
  const Json reply = parse(body);
  const auto error = reply.find("error");
  if (error == reply.end()) return std::nullopt;
  return error->is_string() ? error->get<std::string>() : string_at(*error, "message");
}

std::string cache_name(std::string_view model, std::string_view system, std::string_view user) {
  return "llm_" + sha256(fmt::format("{}{}{}", model, system, user));
}

}  // namespace lw::pjs

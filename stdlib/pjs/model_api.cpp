#include "stdlib/pjs/model_api.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "stdlib/sha256.hpp"

namespace lw::pjs {
namespace {

using Json = nlohmann::json;

constexpr std::size_t nowhere = std::string_view::npos;

/// A program's string may hold half a surrogate pair.
std::string dump(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// Bad JSON gives a value that has no members.
Json parse(std::string_view body) { return Json::parse(body, nullptr, false); }

/// Null if there is none.
const Json& member(const Json& holder, const char* key) {
  static const Json none;
  const auto found = holder.find(key);
  return found == holder.end() ? none : *found;
}

/// Empty for anything but a string.
std::string_view text_of(const Json& value) {
  return value.is_string() ? std::string_view(value.get_ref<const std::string&>()) : std::string_view();
}

std::string_view string_at(const Json& holder, const char* key) { return text_of(member(holder, key)); }

const Json::array_t& array_at(const Json& holder, const char* key) {
  static const Json::array_t none;
  const Json& value = member(holder, key);
  return value.is_array() ? value.get_ref<const Json::array_t&>() : none;
}

std::string explained(std::string_view phrase, std::string_view reason) {
  return fmt::format("{}{}{}", phrase, reason.empty() ? "" : ": ", reason);
}

/// A gateway's page of error has its gist in the title.
std::string_view reason_in_text(std::string_view body) {
  constexpr std::string_view title_tag = "<title>";
  const std::size_t tag = ascii_lower(body).find(title_tag);
  if (tag == nowhere) return trim(body);
  const std::string_view title = body.substr(tag + title_tag.size());
  return trim(title.substr(0, title.find('<')));
}

/// Servers that copy the API do not all copy the shape of its errors.
std::string_view reason_in_json(const Json& whole) {
  const Json& reply = whole.is_array() && !whole.empty() ? whole.front() : whole;
  const Json& error = member(reply, "error");
  for (const std::string_view reason : {string_at(error, "message"), text_of(error), string_at(error, "code"),
                                        string_at(reply, "message"), string_at(reply, "detail"), text_of(reply)}) {
    if (!reason.empty()) return reason;
  }
  return {};
}

/// Models put one round code, even when they are told not to.
std::string_view without_fence(std::string_view answer) {
  const std::string_view whole = trim(answer);
  if (!whole.starts_with("```") && !whole.starts_with("~~~")) return answer;
  const std::string_view fence = whole.substr(0, whole.find_first_not_of(whole.front()));
  std::string_view inside = whole.substr(fence.size());
  if (!inside.ends_with(fence)) return answer;
  inside = trim_right(inside, fence);
  if (inside.find(fmt::format("\n{}", fence)) != nowhere) return answer;  // There are several blocks.
  // The rest of the opening line names a language, unless the answer has already begun there.
  const std::size_t line_end = inside.find('\n');
  if (line_end == nowhere) return inside.find(fence) == nowhere ? trim(inside) : answer;
  return trim(inside.substr(inside.find('<') < line_end ? 0 : line_end));
}

/// What the messages of a reply say, but for a model's remarks on its own progress.
struct Messages {
  explicit Messages(const Json& reply) {
    for (const Json& item : array_at(reply, "output")) {
      if (string_at(item, "type") != "message" || string_at(item, "phase") == "commentary") continue;
      is_cut_off = is_cut_off || string_at(item, "status") == "incomplete";
      for (const Json& part : array_at(item, "content")) add(part);
    }
  }

  void add(const Json& part) {
    if (string_at(part, "type") == "refusal") refusal += string_at(part, "refusal");
    if (string_at(part, "type") != "output_text" || !member(part, "text").is_string()) return;
    has_text = true;
    text += string_at(part, "text");
  }

  std::string text;
  std::string refusal;
  bool has_text = false;
  bool is_cut_off = false;
};

}  // namespace

std::string text_request(std::string_view model, std::string_view system, std::string_view user) {
  const Json input = {{{"role", "system"}, {"content", system}}, {{"role", "user"}, {"content", user}}};
  return dump({{"model", model}, {"input", input}, {"store", false}, {"stream", false}});
}

std::string image_request(std::string_view model, std::string_view prompt, std::string_view size) {
  return dump({{"model", model}, {"prompt", prompt}, {"size", size}, {"n", 1}});
}

Answer text_answer(std::string_view body) {
  const Json reply = parse(body);
  const Messages messages(reply);
  const std::string_view status = string_at(reply, "status");
  if (!messages.refusal.empty()) return {.fault = explained("refused", messages.refusal)};
  if (!status.empty() && status != "completed" && status != "incomplete") {
    return {.fault = with_reason(fmt::format("gave an answer whose status is {}", status), body)};
  }
  if (status == "incomplete" || messages.is_cut_off) {
    return {.fault = explained("gave an incomplete answer", string_at(member(reply, "incomplete_details"), "reason"))};
  }
  if (!messages.has_text) return {.fault = with_reason("gave an answer with no output_text", body)};
  return {.content = std::string(without_fence(messages.text))};
}

Answer image_answer(std::string_view body) {
  const Json reply = parse(body);
  if (const Json::array_t& images = array_at(reply, "data"); !images.empty()) {
    const std::string_view data = string_at(images.front(), "b64_json");
    if (!data.empty()) return {.content = fmt::format("data:image/png;base64,{}", data)};
    if (const std::string_view url = string_at(images.front(), "url"); !url.empty())
      return {.content = std::string(url)};
  }
  return {.fault = with_reason("gave an answer with no image", body)};
}

std::string with_reason(std::string_view phrase, std::string_view body) {
  const Json reply = parse(body);
  return explained(phrase, reply.is_discarded() ? reason_in_text(body) : reason_in_json(reply));
}

std::string cache_name(std::string_view model, std::string_view system, std::string_view user) {
  return "llm_" + sha256(fmt::format("{}{}{}", model, system, user));
}

}  // namespace lw::pjs

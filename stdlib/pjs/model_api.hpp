// The JSON that a model's server takes and gives.
#pragma once

#include <string>
#include <string_view>

namespace lw::pjs {

std::string text_request(std::string_view model, std::string_view system, std::string_view user);
std::string image_request(std::string_view model, std::string_view prompt, std::string_view size);

struct Answer {
  std::string content = {};
  /// Why there is none, as a phrase such as `refused: I cannot help with that`. Empty if all is well.
  std::string fault = {};
};

/// From the body of a reply with a status of 2xx.
Answer text_answer(std::string_view body);
/// The same. The content is what an `img` takes as its `src`.
Answer image_answer(std::string_view body);

/// The phrase, and after a colon what the body says went wrong, if it does.
std::string with_reason(std::string_view phrase, std::string_view body);

/// The name under which a browser keeps the answer.
std::string cache_name(std::string_view model, std::string_view system, std::string_view user);

}  // namespace lw::pjs

// The JSON that a model's server takes and gives.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lw::pjs {

std::string text_request(std::string_view model, std::string_view system, std::string_view user);
std::string image_request(std::string_view model, std::string_view prompt, std::string_view size);

// Each of these gives nothing for a body of another shape.
std::optional<std::string> text_answer(std::string_view body);
/// What an `img` takes as its `src`.
std::optional<std::string> image_answer(std::string_view body);
std::optional<std::string> error_answer(std::string_view body);

/// The name under which a browser keeps the answer.
std::string cache_name(std::string_view model, std::string_view system, std::string_view user);

}  // namespace lw::pjs

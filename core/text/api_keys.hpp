// Keeping the key of a model's API, which a page may hold, out of all that lw shows and writes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/source.hpp"

namespace lw {

constexpr std::string_view api_key_attribute = "openai-api-key";
constexpr std::string_view api_key_variable = "OPENAI_API_KEY";
/// A shorter key is a stand-in for a server that wants none, such as `x` or `test`, and turns up in ordinary text.
constexpr std::size_t shortest_real_key = 8;

/// The same text, but every Place in it lies in a copy that has a `*` for each character of a key. A key is what markup
/// or PJS gives the attribute, or any word that has the form of OpenAI's keys. The source must be a whole file.
SourcePtr with_api_keys_hidden(const SourcePtr& source);

/// With `***` for each key that the markup gives the attribute, and for each of `known_keys`.
std::string without_api_keys(std::string_view markup, const std::vector<std::string>& known_keys);

}  // namespace lw

// Which server `gen` asks, with which key, and how that key stays secret.
#pragma once

#include "runtime/document/document.hpp"
#include "runtime/host/host.hpp"

namespace lw::pjs {

class ModelAccount {
 public:
  /// From the body's attributes, or else the environment. `body` may be null. Having no key is an error.
  ModelAccount(Host& host, const DomNode* body);

  [[nodiscard]] const std::string& text_model() const { return text_model_; }
  [[nodiscard]] const std::string& image_model() const { return image_model_; }
  /// `path` follows the base URL.
  [[nodiscard]] HttpRequest request(std::string_view path, std::string json) const;

  // A server may echo the key, so all that it says passes through one of these.
  [[nodiscard]] std::string safe_message(std::string_view text) const;
  [[nodiscard]] std::string safe_answer(std::string text) const;
  /// An error shows its line of the page, which may hold the key too. This is the same place in a masked copy.
  [[nodiscard]] Place safe_place(const Place& place) const;

 private:
  [[nodiscard]] std::string with_key_as(std::string_view text, std::string_view mask) const;

  std::string key_;
  std::string base_url_;
  std::string text_model_;
  std::string image_model_;
};

}  // namespace lw::pjs

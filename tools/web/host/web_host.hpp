// A `World` of src/runtime/world.ts as a Host. It works in a worker too, where there is no document.
#pragma once

#include "runtime/host/host.hpp"
#include "tools/web/host/javascript.hpp"

namespace lw::web {

class RealBrowser;

class WebHost : public Host {
 public:
  explicit WebHost(val world) : world_(std::move(world)), input_(bytes_of(world_["input"])) {}

  void write(Stream stream, std::string_view bytes) override;
  void flush() override;
  std::optional<char> read_input() override;

  bool is_file(const std::string& path) override;
  std::string read_file(const std::string& path) override;
  std::string real_path(const std::string& path) override;

  std::optional<std::string> environment(const std::string& /*name*/) override { return std::nullopt; }
  double milliseconds() override;
  /// Nothing may block a browser, so it returns at once.
  void sleep(double /*milliseconds*/) override {}
  double random() override;

  RequestId start_request(const HttpRequest& request) override;
  std::vector<HttpReply> collect_replies(double milliseconds) override;
  void cancel_request(RequestId id) override;

  /// The live one. `page` only lends its places to errors.
  Document* make_document(Heap& heap, const SourcePtr& page) override;
  Browser* browser() override;

  RealBrowser* real_browser = nullptr;

 private:
  val world_;
  std::string input_;
  std::size_t input_used_ = 0;
  std::string output_;
  unsigned last_request_ = 0;
};

}  // namespace lw::web

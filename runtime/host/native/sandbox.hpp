// A Host for programs that nobody trusts. They have their streams, and may read the plain files below one folder.
#pragma once

#include <filesystem>

#include "runtime/host/forwarding_host.hpp"

namespace lw {

/// `inner` must have the operating system's files, since links are followed there.
class Sandbox final : public ForwardingHost {
 public:
  /// An empty folder is the working directory.
  Sandbox(Host& inner, const std::filesystem::path& folder);

  // These two throw for a path that leads out, whether or not anything is there.
  bool is_file(const std::string& path) override;
  std::string read_file(const std::string& path) override;
  std::string real_path(const std::string& path) override;
  /// Always throws.
  void write_file(const std::string& path, std::string_view bytes, WriteMode mode) override;

  std::optional<std::string> environment(const std::string& /*name*/) override { return std::nullopt; }
  std::vector<std::string> whole_environment() override { return {}; }
  RequestId start_request(const HttpRequest& request) override;
  Browser* browser() override { return nullptr; }
  /// One that is not allowed fails with EACCES.
  std::int64_t system_call(const SystemCall& call) override;

 private:
  [[nodiscard]] bool may_read(const std::filesystem::path& path) const;
  void check(const std::string& path) const;
  [[nodiscard]] bool allows(const SystemCall& call) const;

  std::filesystem::path folder_;
};

}  // namespace lw

// Running another program in a folder of its own.
#pragma once

#include <atomic>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lw::conform {

/// A new, empty folder that goes away with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  void write(const std::string& relative_path, std::string_view text) const;
  /// Nothing if there is no such file.
  [[nodiscard]] std::optional<std::string> read(const std::string& relative_path) const;

 private:
  std::filesystem::path path_;
};

struct Outcome {
  enum class Ending { Exited, Killed, OutOfTime, TooMuchOutput };

  Ending ending = Ending::Exited;
  int status = 0;  // Or the signal that killed it.
  std::string output = {};
  std::string errors = {};
  std::optional<std::string> html = {};  // The document, if it was asked for and written.
};

/// The process and all that it starts are ended at the time limit. Setting `is_interrupted` brings that forward to now.
Outcome run_process(const std::vector<std::string>& command, const std::filesystem::path& folder,
                    std::string_view input, double seconds, const std::atomic<bool>& is_interrupted = false);

}  // namespace lw::conform

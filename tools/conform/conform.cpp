#include "tools/conform/conform.hpp"

#include <fmt/core.h>

#include <atomic>
#include <thread>

#include "core/text/decode.hpp"
#include "tools/conform/judge.hpp"

namespace lw::conform {
namespace {

namespace fs = std::filesystem;

struct Run {
  const Case* source;
  const Program* program;
  std::vector<std::string> differences = {};
};

std::vector<std::string> suite_files(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    if (!fs::is_directory(path)) {
      files.push_back(path);
      continue;
    }
    const auto files_before = static_cast<std::ptrdiff_t>(files.size());
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
      if (entry.path().extension() == ".cases" && !entry.is_directory()) files.push_back(entry.path());
    }
    std::sort(files.begin() + files_before, files.end());
  }
  return files;
}

Outcome run_case(const Case& source, const Program& program, const Settings& settings) {
  const ScratchFolder folder;
  const std::string main_file = fmt::format("main{}", program.dialect->extension);
  folder.write(main_file, program.text);
  for (const auto& [path, text] : source.files) folder.write(path, text);

  std::vector<std::string> command{fs::read_symlink("/proc/self/exe")};
  command.insert(command.end(), settings.flags.begin(), settings.flags.end());
  command.insert(command.end(), source.flags.begin(), source.flags.end());
  command.insert(command.end(), {fmt::format("--dialect={}", program.dialect->name), main_file});
  command.insert(command.end(), source.arguments.begin(), source.arguments.end());
  return run_process(command, folder.path(), source.input, settings.seconds);
}

void run_all(std::vector<Run>& runs, const Settings& settings) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = 0; (index = next++) < runs.size();) {
      Run& run = runs[index];
      try {
        run.differences = differences(*run.source, run_case(*run.source, *run.program, settings));
      } catch (const std::exception& failure) {
        run.differences = {failure.what()};
      }
    }
  };
  std::vector<std::thread> workers(settings.jobs != 0 ? settings.jobs
                                                      : std::max(std::thread::hardware_concurrency(), 1U));
  for (std::thread& worker : workers) worker = std::thread(work);
  for (std::thread& worker : workers) worker.join();
}

}  // namespace

int run(const std::vector<std::string>& paths, const Settings& settings, std::span<const DialectInfo> dialects,
        Host& host) {
  std::vector<Case> cases;
  for (const std::string& file : suite_files(paths)) {
    for (Case& each : parse_cases(decode_source(file, host.read_file(file)), dialects)) {
      if (each.name.find(settings.name_filter) != std::string::npos) cases.push_back(std::move(each));
    }
  }
  std::vector<Run> runs;
  for (const Case& each : cases) {
    for (const Program& program : each.programs) runs.push_back({&each, &program});
  }
  run_all(runs, settings);

  std::size_t failed = 0;
  for (const auto& [source, program, found] : runs) {
    if (found.empty()) continue;
    ++failed;
    host.write(Stream::Output, fmt::format("FAIL {}:{} [{}] {}\n", source->place.file(), source->place.position().line,
                                           program->dialect->name, source->name));
    for (const std::string& line : found) host.write(Stream::Output, fmt::format("    {}\n", line));
  }
  if (runs.empty()) host.write(Stream::Errors, "lw: No case was found.\n");
  host.write(Stream::Output, fmt::format("{} passed, {} failed\n", runs.size() - failed, failed));
  return failed == 0 && !runs.empty() ? 0 : 1;
}

}  // namespace lw::conform

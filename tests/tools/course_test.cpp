#include <catch2/catch.hpp>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/support/command.hpp"
#include "tests/support/run.hpp"
#include "tools/conform/cases.hpp"

namespace lw::test {
namespace {

const std::filesystem::path course = LW_SOURCE_DIR "/docs/course";

/// The names of a folder's files that have this extension, without it.
std::vector<std::string> names_in(const std::filesystem::path& folder, std::string_view extension) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == extension && entry.path().stem() != "README") names.push_back(entry.path().stem());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string lesson_file(const std::string& folder, const std::string& lesson) {
  return course / folder / (lesson + ".cases");
}

conform::Suite suite_at(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return conform::parse_suite(Source::make(path, text.str()), built_in_dialects());
}

/// One entry for each program, with all that its case asks of it.
std::vector<std::string> demands_of(const conform::Suite& suite) {
  using Catch::Detail::stringify;
  std::vector<std::string> demands;
  for (const conform::Case& task : suite.cases) {
    std::string given = stringify(task.flags) + stringify(task.arguments) + task.input + task.events;
    for (const auto& [path, text] : task.files) given += fmt::format("\n{}\n{}", path, text);
    for (const conform::Program& program : task.programs) {
      const conform::Expected& result = task.expected_of(program);
      demands.push_back(fmt::format("{} [{}] given {} prints {} fails with {} leaves {} exits with {}", task.name,
                                    program.dialect->name, given, result.output, stringify(result.error_parts),
                                    result.body.value_or("any page"), result.status));
    }
  }
  return demands;
}

}  // namespace

TEST_CASE("Each lesson has an exercise and a solution") {
  const std::vector<std::string> lessons = names_in(course, ".md");
  CHECK_FALSE(lessons.empty());
  CHECK(names_in(course / "exercises", ".cases") == lessons);
  CHECK(names_in(course / "solutions", ".cases") == lessons);
}

TEST_CASE("Each program of an exercise fails as handed out, and its solution meets the same demands") {
  for (const std::string& lesson : names_in(course, ".md")) {
    INFO(lesson);
    const std::string exercise = lesson_file("exercises", lesson);
    const std::string solution = lesson_file("solutions", lesson);
    const std::vector<std::string> demands = demands_of(suite_at(exercise));
    REQUIRE_FALSE(demands.empty());
    CHECK(demands_of(suite_at(solution)) == demands);
    CHECK_THAT(Folder().lw({"conform", "--timeout=600", exercise}).output,
               Catch::EndsWith(fmt::format("\n0 passed, {} failed\n", demands.size())));
    CHECK_THAT(Folder().lw({"conform", "--timeout=600", solution}).output,
               Catch::EndsWith(fmt::format("\n{} passed, 0 failed\n", demands.size())));
  }
}

}  // namespace lw::test

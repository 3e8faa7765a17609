#include <catch2/catch.hpp>

#include <fstream>
#include <regex>

#include "core/text/split.hpp"
#include "tests/support/command.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

struct Block {
  std::string where;
  std::string language;
  std::string text;
};

std::vector<Block> fenced_blocks(const std::filesystem::path& page) {
  std::vector<Block> blocks;
  std::ifstream file(page);
  bool is_inside = false;
  int number = 1;
  for (std::string line; std::getline(file, line); ++number) {
    if (line.starts_with("```")) {
      if (!is_inside) blocks.push_back({fmt::format("{}:{}", page.string(), number), line.substr(3), ""});
      is_inside = !is_inside;
    } else if (is_inside) {
      blocks.back().text += line + '\n';
    }
  }
  return blocks;
}

std::vector<Block> blocks_of_the_manual() {
  std::vector<Block> blocks = fenced_blocks(LW_SOURCE_DIR "/README.md");
  for (const auto& entry : std::filesystem::recursive_directory_iterator(LW_SOURCE_DIR "/docs")) {
    if (entry.path().extension() != ".md") continue;
    for (Block& block : fenced_blocks(entry.path())) blocks.push_back(std::move(block));
  }
  return blocks;
}

std::string unindented(const std::string& text) { return std::regex_replace('\n' + text, std::regex("\n +"), "\n"); }

std::string unindented_file(const std::filesystem::path& path) {
  std::ifstream file(path);
  return unindented({std::istreambuf_iterator<char>(file), {}});
}

}  // namespace

TEST_CASE("Each program in the manual prints the output shown after it") {
  const std::vector<Block> blocks = blocks_of_the_manual();
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (find_dialect(built_in_dialects(), blocks[i].language) == nullptr) continue;
    INFO(blocks[i].where);
    const bool shows_output = i + 1 < blocks.size() && blocks[i + 1].language == "output";
    const conform::Outcome outcome = Folder().lw({"--dialect", blocks[i].language}, blocks[i].text);
    CHECK(std::regex_replace(outcome.output + outcome.errors, std::regex(" +\n"), "\n") ==
          (shows_output ? blocks[i + 1].text : ""));
  }
}

TEST_CASE("Each excerpt of C++ is in an example that its page is about") {
  const auto [page, example] = GENERATE(
      table<std::string, std::string>({{"tutorial-cpp.md", "tally/tally.cpp"}, {"embedding.md", "embed/embed.cpp"}}));
  const std::string code = unindented_file(LW_SOURCE_DIR "/docs/examples/" + example) +
                           unindented_file(LW_SOURCE_DIR "/docs/examples/lambda/lambda.cpp");
  int excerpts = 0;
  for (const Block& block : fenced_blocks(LW_SOURCE_DIR "/docs/" + page)) {
    if (block.language != "cpp") continue;
    INFO(block.where);
    CHECK(code.find(unindented(block.text)) != std::string::npos);
    ++excerpts;
  }
  CHECK(excerpts > 0);
}

TEST_CASE("Each excerpt of a .lang file is in one of the examples") {
  std::string examples;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(LW_SOURCE_DIR "/docs/examples")) {
    if (entry.path().extension() == ".lang") examples += unindented_file(entry.path());
  }
  for (const Block& block : blocks_of_the_manual()) {
    INFO(block.where);
    if (block.language == "lang") CHECK(examples.find(unindented(block.text)) != std::string::npos);
  }
}

TEST_CASE("Each command in the manual prints what is shown after it") {
  for (const Block& block : blocks_of_the_manual()) {
    if (block.language != "console") continue;
    INFO(block.where);
    std::string script = "cd \"" LW_SOURCE_DIR "\"; exec 2>&1\n";
    std::string expected;
    for (const std::string_view line : split(trim_right(block.text), '\n')) {
      line.starts_with("$ ") ? (script += line.substr(2)) += '\n' : (expected += line) += '\n';
    }
    CHECK(std::regex_replace(Folder().shell(script).output, std::regex(" +\n"), "\n") == expected);
  }
}

}  // namespace lw::test

// Each limit from both sides, and each known way of trying to get round one.
#include "core/limits.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "tests/support/capped.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

/// The file's extension tells the dialect. Standard input never ends.
conform::Outcome run(const std::string& flags, const std::string& extension, const std::string& text,
                     int mebibytes = 400) {
  const Folder folder;
  folder.write("a." + extension, text);
  return capped(folder, fmt::format("lw {} a.{} </dev/zero", flags, extension), mebibytes);
}

void check_stopped(const conform::Outcome& outcome, const std::string& message) {
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors.substr(0, 1000), Contains(message));
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

}  // namespace

TEST_CASE("A source file may have 256 MiB, and no more") {
  const Folder folder;
  const auto with_size = [&](std::size_t size, const std::string& flags) {
    return capped(folder, fmt::format("truncate -s {} a.plorth; lw {} a.plorth", size, flags), 1000);
  };
  check_stopped(with_size(max_source_bytes, ""), "is not UTF-8");  // It is all zeros, which only reading it tells.
  check_stopped(with_size(max_source_bytes + 1, ""), "larger than the source file limit of 256 MiB");
  check_stopped(with_size(8 << 20, "--max-memory=8M"), "is not UTF-8");
  check_stopped(with_size((8 << 20) + 1, "--max-memory=8M"), "--max-memory");
}

TEST_CASE("Source may nest 1,000 deep, and no deeper") {
  const auto [extension, opener, middle, closer] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"plorth", "( ", "", ") "},
      {"plorth", "[", "", "]"},
      {"plorth", "{'a':", "1", "}"},
      {"plorth", ": a ", "", "; "},
      {"oh", "( ", "", ") "},
      {"oh", "{ ", "", "} "},
      {"oh", "1 if then ", "", "end "},
      {"pjs", "(", "", ")"},
      {"pjs", "(: ", "", ")"},
      {"pjs", "[", "", "]"},
      {"html", "<div>", "", "</div>"},
  }));
  INFO(extension << ": " << opener);
  const std::size_t most = max_nesting - (extension == "html" ? 2 : 0);  // <html> and <body> count.
  const std::string deepest = repeated(opener, most) + middle + repeated(closer, most);
  CHECK(run("", extension, deepest).status == 0);
  check_stopped(run("", extension, opener + deepest + closer), "deeper than the limit of 1000");
}

TEST_CASE("JSON is data, and may nest deeper than source") {
  const std::string json = repeated("[", 20'000) + repeated("]", 20'000);
  CHECK(run("", "oh", "window.JSON `" + json + "` 1 list --parse .length log").output == "1\n");
}

TEST_CASE("Calls may nest as deep as the limit, and no deeper") {
  // The top level takes a frame, and so does each quote of Plorth.
  const auto [flags, extension, countdown, most] = GENERATE(table<std::string, std::string, std::string, int>({
      {"--max-depth=100", "plorth", ": f dup 0 > ( 1 - f ) if ;", 49},
      {"--max-depth=100", "oh", "recursive f dup if then 1 - f end ;", 97},
      {"--max-depth=100", "pjs", "(: dup 0 > -> decr f 0 +) :f", 98},
      {"--max-depth=100", "ok", ": f [dup] if [1 - f] then ;", 99},
      {"", "plorth", ": f dup 0 > ( 1 - f ) if ;", 499'999},
      {"", "ok", ": f [dup] if [1 - f] then ;", 999'999},
  }));
  INFO(extension << " " << flags);
  CHECK(run(flags, extension, fmt::format("{} {} f", countdown, most), 1000).status == 0);
  check_stopped(run(flags, extension, fmt::format("{} {} f", countdown, most + 1), 1000), "--max-depth");
}

TEST_CASE("A program may take as many steps as the limit, and no more") {
  CHECK(run("--max-steps=5", "plorth", "1 2 + print").output == "3");
  check_stopped(run("--max-steps=4", "plorth", "1 2 + print"), "Past the limit of 4 steps (--max-steps)");
}

TEST_CASE("The limit on steps cannot be caught or got round") {
  const std::string oh_loop = ": f while true do end ; immediate 0 f";
  const std::string okami_loop = ": f begin [1] while repeat ; f";
  const auto [tool, extension, text] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"", "plorth", "( ( true ) ( ) while ) ( 'caught' print ) try"},
      {"", "plorth", "[] ( dup 2array ) 60 times flatten"},
      {"", "oh", "promise while true do end end { 'caught log } 1 list --catch"},
      {"", "oh", "promise 1 resolve end { while true do end } 1 list --then { 'caught log } 1 list --catch"},
      {"", "oh", "body 'click handler while true do end end body ~click 'after log"},
      {"", "oh", "interval 0 end"},
      {"", "oh", "() 60 { drop dup 2 list } times (99) --flat"},
      {"", "oh", ": f while true do read-char drop end ; immediate 0 f"},
      {"", "pjs", "(1 wait repeat)"},
      {"", "ok", okami_loop},
      {"-c", "oh", oh_loop},
      {"-c", "ok", okami_loop},
      {"-c", "html", "<oh>" + oh_loop + "</oh>"},
      {"ir", "oh", oh_loop},
      {"ir", "ok", okami_loop},
      {"tokens", "oh", oh_loop},
      {"tokens", "ok", okami_loop},
  }));
  INFO(tool << " " << extension << ": " << text);
  const std::string flags = tool.empty() ? "--virtual-time=1e12" : tool;
  const conform::Outcome outcome = run(flags + " --max-steps=100000", extension, text, 1000);
  check_stopped(outcome, "(--max-steps)");
  if (tool.empty()) CHECK(outcome.output.empty());
}

TEST_CASE("A value may nearly fill the memory, and one that is larger is refused before it is made") {
  CHECK(run("--max-memory=16M", "oh", "'x (15000000) --repeat .length log").output == "15000000\n");
  check_stopped(run("--max-memory=16M", "oh", "'x (17000000) --repeat"), "memory limit of 16 MiB (--max-memory)");
  // Under the cap, trying to make any of these would give another message.
  check_stopped(run("", "plorth", "5000000000 'x' *"), "memory limit of 4 GiB");
  check_stopped(run("", "plorth", "500000000 [1] *"), "memory limit of 4 GiB");
  check_stopped(run("--max-memory=1G", "oh", "'x (2000000000) --padStart"), "memory limit of 1 GiB");
}

TEST_CASE("Each way of growing meets the limit on memory, which cannot be caught") {
  const auto [extension, text] = GENERATE(table<std::string, std::string>({
      {"plorth", "( 'x' ( true ) ( dup + ) while ) ( 'caught' print ) try"},
      {"plorth", "( ( true ) ( 1 ) while ) ( 'caught' print ) try"},
      {"plorth", "[] ( true ) ( 1array ) while"},
      {"plorth", "0 ( true ) ( 1 + dup >string 'name' + 1 swap const ) while"},
      {"plorth", "[1] ( dup 2array ) 60 times >source"},
      {"plorth", "read"},
      {"plorth", "1200000 '1 ' * compile"},
      {"plorth", "'drop' >symbol 1array ( dup 2array ) 60 times 1array >quote"},
      {"plorth", "200000 '#' * '1 ' swap + ( true ) ( dup compile swap ) while"},
      {"plorth", "200000 ' ' * '(' + ( true ) ( dup ( compile ) ( swap ) try ) while"},
      {"plorth", "'/dev/zero' import"},
      {"oh", "promise 'x while true do dup + end end { 'caught log } 1 list --catch"},
      {"oh", "\"1 \" (1200000) --repeat eval-string"},
      {"oh", "() 60 { drop dup 2 list } times @"},
      {"oh", "window.JSON () 60 { drop dup 2 list } times 1 list --stringify"},
      {"oh", "while true do timeout 1000 end end"},
      {"oh", "while true do promise end end"},
      {"oh", "'x (200000) --repeat bind s while true do window.Promise s 1 list --reject end"},
      {"oh", "'x (200000) --repeat bind s while true do s fetch end"},
      {"oh", "'x (1000000) --repeat bind s 200 { drop s } times trace nop"},
      {"oh", "document 'a, (1000000) --repeat 'a + 1 list --querySelectorAll"},
      {"oh", "(" + repeated("1 ", 1'500'000) + ")"},
      {"oh", "while true do (p) dom to-body end"},
      {"oh", "'<p>x</p> (200000) --repeat body.innerHTML!"},
      {"oh", "(p) dom bind p while true do p p (true) --cloneNode 1 list ~~appendChild end"},
      {"pjs", "(: 1 wait) (dup & repeat)"},
      {"pjs", "{x} (: drop dup +) 18 times (: drop (: hget) &) 2000 times"},
      {"pjs", "{/dev/zero} hget"},
      {"pjs", repeated("1 ", 1'500'000)},
      {"ok", ": f begin [1] while [1] repeat ; f"},
      {"ok", ": f begin [1] while [1 ,] repeat ; f"},
      {"ok", "quit"},
  }));
  INFO(extension << ": " << text.substr(0, 100));
  // okami reserves address space that it does not touch.
  const conform::Outcome outcome = run("--max-memory=4M", extension, text, extension == "ok" ? 160 : 80);
  check_stopped(outcome, "past the memory limit of 4 MiB (--max-memory)");
  CHECK(outcome.output.empty());
}

TEST_CASE("okami's data space has a fixed size") {
  CHECK(run("--max-memory=64M", "ok", "16000000 allot 1 , 7 .").output == "7 ");
  check_stopped(run("--max-memory=64M", "ok", "18000000 allot 1 ,"), "Memory full");
}

}  // namespace lw::test

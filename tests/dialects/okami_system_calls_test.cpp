// What the conformance cases cannot set up: links, and streams that do not block.
#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {

TEST_CASE("open with O_NOFOLLOW and O_TRUNC leaves a link's target whole") {
  const auto [dialect, code] = GENERATE(table<std::string, std::string>({
      {"okami", "0 32768 513 or str' 'link' cell+ 5 syscall3 ."},
      {"propulsion", "str' 'link' cell+ 32768 513 or 0 0 0 0 2 syscall ."},
      {"propulsion", "str' 'link' cell+ 131072 513 or 0 0 0 0 2 syscall ."},
  }));
  const Folder folder;
  folder.write("target", "precious");
  std::filesystem::create_symlink("target", folder.path() / "link");
  CHECK(folder.lw({"-d", dialect, "-e", code}).output == "-40 ");
  CHECK(folder.read("target") == "precious");
}

TEST_CASE("read and write wait for a standard stream that does not block") {
  const Folder folder;
  folder.write("a.ok", "here 500000 allot const: buffer  5 buffer 0 3 syscall3 .  500000 buffer 2 4 syscall3 .");
  // dd leaves its flags on the pipes, which lw then inherits.
  const conform::Outcome outcome = folder.shell(R"(
    (sleep 0.3; printf hello) |
      (dd iflag=nonblock oflag=nonblock count=0 status=none; lw a.ok 2>&1 >results) | (sleep 0.6; wc -c))");
  CHECK(outcome.output == "500000\n");
  CHECK(folder.read("results") == "5 500000 ");
}

}  // namespace lw::test

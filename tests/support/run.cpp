#include "tests/support/run.hpp"

#include <catch2/catch.hpp>

#include "core/report.hpp"

namespace lw::test {

std::ostream& operator<<(std::ostream& stream, const Result& result) { return stream << result.output << result.error; }

Result Machine::run(std::string code) {
  Result result;
  try {
    interpreter.run(Source::make("main", std::move(code)));
  } catch (const Error& error) {
    result.error = report(error);
  } catch (const Exit& exit) {
    if (exit.status != 0) result.error = fmt::format("exit {}", exit.status);
  }
  result.output = std::exchange(host.output, "");
  return result;
}

std::string output_of(std::string_view dialect, const std::string& code) {
  const Result plain = run(dialect, code, unoptimised());
  CHECK(plain.error.empty());
  CHECK(run(dialect, code) == plain);
  CHECK(run(dialect, code, optimised_after(0)) == plain);
  return plain.output + plain.error;
}

std::string repeat(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

}  // namespace lw::test

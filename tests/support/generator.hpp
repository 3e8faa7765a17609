// Seeded choices for tests that generate programs.
#pragma once

#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace lw::test {

/// The first seed of a test that generates this many programs. LW_TEST_ROUND=N gives it the Nth lot of others.
inline unsigned first_seed(unsigned programs) {
  const char* round = std::getenv("LW_TEST_ROUND");  // NOLINT(concurrency-mt-unsafe): no test changes it
  return round == nullptr ? 0 : static_cast<unsigned>(std::stoul(round)) * programs;
}

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  /// From 0 to just below the limit.
  std::size_t below(std::size_t limit) { return random_() % limit; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

 private:
  std::mt19937 random_;
};

}  // namespace lw::test

// Seeded choices for tests that generate programs.
#pragma once

#include <random>
#include <string>
#include <vector>

namespace lw::test {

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

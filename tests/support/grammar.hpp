// Programs that are generated from a grammar in a text file.
//
//   # A comment.
//   operator: + - *               Alternatives of one word each.
//   sum:
//     1                           One on each line. Deep in a program only the first two are used, so they must end.
//     «sum» «sum» «operator»      Rules to expand. «sum*6» is three to six of them, on lines of their own.
//       and more                  A further line of the alternative above.
#pragma once

#include <map>

#include "tests/support/generator.hpp"

namespace lw::test {

class Grammar {
 public:
  /// Several texts may use each other's rules.
  void add_rules(std::string_view text);
  /// Expands the rule `program`.
  [[nodiscard]] std::string program(unsigned seed) const;

 private:
  [[nodiscard]] std::string expand(const std::string& rule, int depth, Generator& random) const;

  std::map<std::string, std::vector<std::string>> rules_;
};

}  // namespace lw::test

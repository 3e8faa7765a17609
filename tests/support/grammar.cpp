#include "tests/support/grammar.hpp"

#include "core/text/split.hpp"

namespace lw::test {

void Grammar::add_rules(std::string_view text) {
  std::string rule;
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with("    ")) {
      rules_.at(rule).back().append("\n").append(trim(line));
    } else if (line.starts_with("  ")) {
      rules_[rule].emplace_back(trim(line));
    } else if (!line.empty() && line.front() != '#') {
      rule = line.substr(0, line.find(':'));
      for (const std::string_view word : split(line.substr(rule.size() + 1), ' ')) {
        if (!word.empty()) rules_[rule].emplace_back(word);
      }
    }
  }
}

std::string Grammar::program(unsigned seed) const {
  Generator random(seed);
  return expand("program", 0, random);
}

std::string Grammar::expand(const std::string& rule, int depth, Generator& random) const {
  constexpr int max_depth = 6;
  constexpr std::string_view opening = "«";
  constexpr std::string_view closing = "»";
  const std::vector<std::string>& alternatives = rules_.at(rule);
  const std::size_t usable = depth < max_depth ? alternatives.size() : std::min<std::size_t>(alternatives.size(), 2);
  std::string_view rest = alternatives[random.below(usable)];

  std::string text;
  for (std::size_t start = 0; (start = rest.find(opening)) != std::string_view::npos;) {
    text += rest.substr(0, start);
    rest.remove_prefix(start + opening.size());
    const std::vector<std::string_view> parts = split(rest.substr(0, rest.find(closing)), '*');
    rest.remove_prefix(rest.find(closing) + closing.size());
    const std::size_t most = parts.size() > 1 ? std::stoul(std::string(parts.back())) : 1;
    for (std::size_t count = most - random.below(most / 2 + 1); count > 0; --count)
      text += expand(std::string(parts.front()), depth + 1, random) + (count > 1 ? "\n" : "");
  }
  return text.append(rest);
}

}  // namespace lw::test

#include <catch2/catch.hpp>

#include <random>

#include "core/limits.hpp"
#include "runtime/values/string_search.hpp"

namespace lw {
namespace {

/// Makes strings from older ones at random, each beside a std::string that says what it should hold.
class StringHistory {
 public:
  struct Version {
    String* string;
    std::string model;
  };

  StringHistory(unsigned seed, std::u32string_view alphabet) : random_(seed), alphabet_(alphabet) {
    versions_.push_back(fresh(600));
  }

  std::size_t below(std::size_t limit) { return random_() % limit; }
  const Version& any() { return versions_[below(versions_.size())]; }
  std::size_t boundary_in(const std::string& model) { return boundary_before(model, below(model.size() + 1)); }
  static std::size_t boundary_before(const std::string& model, std::size_t offset) {
    while (offset > 0 && utf8::is_continuation(model[offset])) --offset;
    return offset;
  }

  const Version& next() {
    versions_.push_back(changed(below(6) == 0 ? any() : versions_.back()));
    collect();
    return versions_.back();
  }

  Heap heap{Limits{}.memory_bytes, Collection::AfterEveryAllocation};

 private:
  Version fresh(std::size_t length) {
    std::string model;
    while (length-- > 0) utf8::append(model, alphabet_[below(alphabet_.size())]);
    return {String::make(heap, model), model};
  }
  Version joined(const Version& left, const Version& right) {
    return {String::concatenate(heap, *left.string, *right.string), left.model + right.model};
  }
  Version sliced(const Version& old, std::size_t start, std::size_t end) {
    return {old.string->slice(heap, start, end), old.model.substr(start, end - start)};
  }
  Version changed(const Version& old) {
    const std::size_t size = old.model.size();
    const std::size_t cut = boundary_in(old.model);
    const std::size_t little = std::min(below(9), size);
    switch (size > 6000 ? below(2) : below(12)) {
      case 0: return sliced(old, 0, cut);
      case 1: return sliced(old, cut, size);
      case 2: return sliced(old, boundary_before(old.model, little), size);
      case 3: return sliced(old, 0, boundary_before(old.model, size - little));
      case 4: return joined(old, any());
      case 5: return joined(fresh(below(400)), old);
      case 6: return joined(old, fresh(below(400)));
      case 7: return joined(sliced(old, cut, size), sliced(old, 0, cut));
      case 8:
      case 9: return joined(fresh(below(30)), old);
      default: return joined(old, fresh(below(30)));
    }
  }
  void collect() {
    if (below(20) != 0) return;
    Tracer tracer = heap.begin_collection();
    for (const Version& version : versions_) tracer.mark(version.string);
    tracer.finish();
    heap.sweep(tracer);
  }

  std::mt19937 random_;
  std::u32string_view alphabet_;
  std::vector<Version> versions_;
};

std::size_t units_in(std::string_view text, StringUnit unit) {
  std::size_t count = 0;
  utf8::for_each(text, [&](char32_t each) { count += unit == StringUnit::Utf16 && each > 0xFFFF ? 2 : 1; });
  return count;
}

void check_indices(const String& string, const std::string& model, std::size_t offset, StringUnit unit) {
  const std::size_t index = units_in(model.substr(0, offset), unit);
  REQUIRE(string.length(unit) == index + units_in(model.substr(offset), unit));
  REQUIRE(string.index_at(offset, unit) == index);
  REQUIRE(string.locate(index, unit).offset == offset);
  REQUIRE_FALSE(string.locate(index, unit).is_inside_pair);
  if (unit == StringUnit::Utf16 && code_point_at(string, offset) > 0xFFFF) {
    REQUIRE(string.locate(index + 1, unit).offset == offset);
    REQUIRE(string.locate(index + 1, unit).is_inside_pair);
  }
}

void check_search(const String& string, const std::string& model, const std::string& pattern, std::size_t offset) {
  REQUIRE(find_first(string, pattern, offset).value_or(std::string::npos) == model.find(pattern, offset));
  REQUIRE(find_last(string, pattern, offset).value_or(std::string::npos) == model.rfind(pattern, offset));
  REQUIRE(occurs_at(string, pattern, offset) == model.substr(offset).starts_with(pattern));
}

}  // namespace

TEST_CASE("Strings of every form agree with std::string") {
  const std::u32string_view alphabet = GENERATE(as<std::u32string_view>{}, U"ab", U"aaaaaaaaaé", U"aé€😀");
  StringHistory history(GENERATE(range(0U, 3U)), alphabet);
  for (int round = 0; round < 300; ++round) {
    const auto& newest = history.next();
    const auto& [string, model] = history.below(3) == 0 ? history.any() : newest;
    const std::size_t offset = history.boundary_in(model);
    check_indices(*string, model, offset, round % 2 == 0 ? StringUnit::Utf16 : StringUnit::CodePoint);
    const std::size_t start = history.boundary_in(model);
    check_search(*string, model, model.substr(start, history.below(round % 4 == 0 ? 700 : 20)), offset);

    const String& copy = *String::make(history.heap, model);
    REQUIRE(equal_text(*string, copy));
    REQUIRE(string->hash() == copy.hash());
    const auto& other = history.any();
    const auto difference = std::mismatch(model.begin(), model.end(), other.model.begin(), other.model.end()).first;
    REQUIRE(string->common_prefix(*other.string) == static_cast<std::size_t>(difference - model.begin()));
    REQUIRE(equal_text(*string, *other.string) == (model == other.model));
    if (history.below(15) == 0) REQUIRE(string->view() == model);
  }
}

// Nothing is collected here, so the memory in use tells how much was copied.
TEST_CASE("No order of use copies a long string again and again") {
  constexpr std::size_t rounds = 500;
  Heap heap(Limits{}.memory_bytes, Collection::WhenFull);
  String& piece = *String::make(heap, GENERATE("x", "é", "😀"));
  std::string text;
  while (text.size() < 100'000) text += piece.view();
  String& old = *String::make(heap, text);

  const auto join = [&](String& left, String& right) { return String::concatenate(heap, left, right); };
  const std::vector<std::function<String*(String&)>> changes{
      [&](String& string) { return join(string, piece); },
      [&](String& string) { return join(piece, string); },
      [&](String& /*string*/) { return join(old, piece); },
      [&](String& /*string*/) { return join(old, old); },
      [&](String& /*string*/) { return old.slice(heap, 0, 20'000); },
      [&](String& string) { return string.slice(heap, piece.size(), string.size()); },
      [&](String& string) { return string.slice(heap, 0, string.size() - piece.size()); },
  };
  for (std::size_t pair = 0; pair < changes.size() * changes.size(); ++pair) {
    const std::uint64_t before = heap.used_bytes();
    String* string = &old;
    for (std::size_t round = 0; round < rounds; ++round) {
      string = changes[round % 2 == 0 ? pair / changes.size() : pair % changes.size()](*string);
      REQUIRE(string->character_at(string->locate(string->length() / 2, StringUnit::CodePoint).offset) == piece.view());
    }
    CAPTURE(pair);
    CHECK(heap.used_bytes() - before < 10 * text.size() + 1000 * rounds);
  }
}

TEST_CASE("A small slice does not keep a huge string alive") {
  Heap heap(Limits{}.memory_bytes, Collection::WhenFull);
  String* huge = String::make(heap, std::string(1'000'000, 'x'));
  for (int count = 0; count < 5; ++count) huge->slice(heap, 0, 200'000);  // These use up the budget for copies.
  String* slice = huge->slice(heap, 5000, 6000);
  Tracer tracer = heap.begin_collection();
  tracer.mark(slice);
  tracer.finish();
  heap.sweep(tracer);
  CHECK(heap.used_bytes() < 2000);
  CHECK(slice->view() == std::string(1000, 'x'));
}

}  // namespace lw

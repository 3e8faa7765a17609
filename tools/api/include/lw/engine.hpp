// Running programs inside your own.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lw/language.hpp"

namespace lw::api {

struct Result {
  std::string output;
  std::optional<Error> error;      // One that the program did not catch.
  std::optional<int> exit_status;  // Set if the program asked to exit.
};

/// One dialect, whose words and stack last from one run to the next. Engines share nothing.
class Engine {
 public:
  /// `dialect` names one of lw's own, or one that is added here. Throws an Error if it does not, or for a mistake in
  /// a file.
  explicit Engine(std::string_view dialect, std::vector<Language> languages = {},
                  const std::vector<Language::File>& files = {});
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  /// Runs the source, and then all that it leaves pending. Errors call it `name`.
  Result run(std::string_view source, std::string_view name = "<source>");
  /// The same for a function that the stack has given. Unless it fails, it leaves one result, as for Stack::then_call.
  Result call(const Stack::Value& function, const std::vector<Stack::Value>& arguments = {});
  /// Adds a word, as if the program had imported it. None of these three can be called from inside a word.
  void define(Word word);
  Stack& stack();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lw::api

// Lets a program run again exactly as it ran before, without touching the world a second time.
#pragma once

#include <map>
#include <tuple>
#include <variant>

#include "runtime/host/forwarding_host.hpp"

namespace lw {

/// The answers that one kind of question has had, in order. An Error is an answer too.
template <class Answer>
class Tape {
 public:
  /// The next recorded answer. Past the last one it asks, and records.
  template <class Ask>
  Answer next(Ask ask) {
    if (played_ == answers_.size()) record(ask);
    const std::size_t index = played_++;
    if (const auto failure = failures_.find(index); failure != failures_.end()) throw Error(failure->second);
    return answers_[index];
  }
  void rewind() { played_ = 0; }

 private:
  template <class Ask>
  void record(Ask ask) {
    try {
      answers_.push_back(ask());
    } catch (const Error& error) {
      failures_.emplace(answers_.size(), error);
      answers_.emplace_back();
    }
  }

  std::vector<Answer> answers_;
  std::map<std::size_t, Error> failures_;
  std::size_t played_ = 0;
};

/// A runtime depends on nothing but its Host, so a fresh one that gets the same answers asks the same questions.
class ReplayHost final : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  /// For the next run. It reaches the world only once it has gone further than all runs before it.
  void rewind();

  void write(Stream stream, std::string_view bytes) override;
  std::optional<char> read_input() override;
  bool input_is_terminal() override;
  bool is_file(const std::string& path) override;
  std::string read_file(const std::string& path) override;
  void write_file(const std::string& path, std::string_view bytes, WriteMode mode) override;
  std::string real_path(const std::string& path) override;
  std::optional<std::string> environment(const std::string& name) override;
  std::vector<std::string> whole_environment() override;
  double milliseconds() override;
  void sleep(double milliseconds) override;
  double random() override;
  RequestId start_request(const HttpRequest& request) override;
  std::vector<HttpReply> collect_replies(double milliseconds) override;
  void cancel_request(RequestId id) override;
  std::int64_t system_call(const SystemCall& call) override;

 private:
  struct CallResult {
    std::int64_t result = 0;
    std::optional<std::string> changed_buffer = {};
  };

  template <class Ask>
  auto answer(Ask ask) {
    return std::get<Tape<decltype(ask())>>(tapes_).next(ask);
  }
  template <class Act>
  void only_once(Act act) {
    answer([&] {
      act();
      return std::monostate{};
    });
  }

  std::tuple<Tape<std::monostate>, Tape<bool>, Tape<double>, Tape<RequestId>, Tape<std::string>,
             Tape<std::optional<char>>, Tape<std::optional<std::string>>, Tape<std::vector<std::string>>,
             Tape<std::vector<HttpReply>>, Tape<CallResult>>
      tapes_;
};

}  // namespace lw

// What runs after the program, or while it waits: ready jobs first, in order, then replies, and then the next timer.
#pragma once

#include <deque>
#include <map>

#include "runtime/host/http.hpp"
#include "runtime/task/task.hpp"

namespace lw {

class Promise;

class Job : public HeapObject {
 public:
  /// The task is idle, so the job may use Task::run.
  virtual void run(Task& task) = 0;

 protected:
  ~Job() = default;
};

/// A job that runs once a request has ended, well or badly.
class ReplyJob : public Job {
 public:
  [[nodiscard]] std::size_t outside_bytes() const override { return reply.body.size(); }

  HttpReply reply;

 protected:
  ~ReplyJob() = default;
};

/// A job that calls a function on the stack that all share, as though `caller` had called it.
Job* make_call_job(Heap& heap, Function* function, Scope& caller);

class EventLoop final : public HeapObject {
 public:
  using TimerId = std::uint64_t;

  explicit EventLoop(Runtime& runtime) : runtime_(runtime) {}

  void enqueue(Job* job) { ready_.push_back(job); }
  /// Timers that are due together run in the order in which they were set. Ids count from 1.
  TimerId set_timer(double delay_ms, Job* job, bool repeats = false);
  /// A timer for the next frame of animation. Outside a browser, or on a virtual clock, a frame takes 16 ms.
  TimerId set_frame_timer(Job* job, bool repeats = false);
  void cancel_timer(TimerId id);
  /// Milliseconds since the runtime started, on the virtual clock if there is one.
  [[nodiscard]] double now() const;

  /// The request is pending until its reply is in the job, which is then enqueued.
  /// While any is pending, a virtual clock does not jump: a timer takes as long as it really would.
  void send(const HttpRequest& request, ReplyJob* job);

  /// It is an error if the promise still has no handler when the ready jobs run out.
  void watch_rejection(Promise* promise) { rejected_.push_back(promise); }

  /// Runs until nothing is pending. An error that a job does not catch is thrown.
  /// It stops sooner if `is_enough` gives true between two jobs.
  void run(Task& task, const std::function<bool()>& is_enough = {});
  /// Runs what is ready or due, without waiting. Gives the milliseconds until it is worth calling again, if ever.
  std::optional<double> run_due(Task& task, const std::function<bool()>& is_enough = {});
  /// Forgets all that is pending.
  void clear();

  // For a browser, whose own loop calls `run_due`.
  [[nodiscard]] bool wants_frame() const { return !frame_timers_.empty(); }
  /// Makes the timers for this frame due.
  void begin_frame();
  /// Has new delays count from now, if the last timer was due longer ago than this.
  void catch_up(double tolerance_ms = 0);

  [[nodiscard]] std::size_t outside_bytes() const override {
    return ready_.size() * sizeof(void*) + (timers_.size() + frame_timers_.size()) * 128;
  }
  void trace(Tracer& tracer) override;

 private:
  struct Timer {
    TimerId id;
    Job* job;
    std::optional<double> period;
    bool waits_for_frame = false;
  };
  using Timers = std::multimap<double, Timer>;

  void check_rejections();
  void run_job(Task& task, Job* job);
  void fire_first_timer(Task& task);
  void schedule(double due, const Timer& timer);
  void repeat_if_wanted(const Timer& timer);
  [[nodiscard]] bool has_pending_timer() const;
  [[nodiscard]] std::optional<double> time_to_first_timer() const;
  void collect_replies(double patience_ms);

  Runtime& runtime_;
  std::deque<Job*> ready_;
  Timers timers_;
  std::unordered_map<TimerId, Timers::iterator> timers_by_id_;  // The end, for one that is running.
  std::map<TimerId, Timer> frame_timers_;
  std::map<RequestId, ReplyJob*> requests_;
  std::vector<Promise*> rejected_;
  TimerId last_id_ = 0;
  double clock_ = 0;          // When the last timer was due.
  double clock_held_at_ = 0;  // The host's time when the virtual clock began to wait for requests.
  mutable std::optional<double> started_at_;
};

}  // namespace lw

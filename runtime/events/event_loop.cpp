#include "runtime/events/event_loop.hpp"

#include "runtime/events/promise.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// How long a caller of `run_due` may leave the requests alone.
constexpr double request_poll_ms = 20;
constexpr double frame_ms = 16;

class CallJob final : public Job {
 public:
  CallJob(Function* function, Scope& caller) : function_(function), caller_(caller) {}

  void run(Task& task) override { task.run(function_, caller_); }
  void trace(Tracer& tracer) override {
    tracer.mark(function_);
    tracer.mark(&caller_);
  }

 private:
  Function* function_;
  Scope& caller_;
};

}  // namespace

Job* make_call_job(Heap& heap, Function* function, Scope& caller) { return heap.make<CallJob>(function, caller); }

double EventLoop::now() const {
  if (runtime_.options.virtual_time) return clock_;
  if (!started_at_) started_at_ = runtime_.host.milliseconds();
  return runtime_.host.milliseconds() - *started_at_;
}

EventLoop::TimerId EventLoop::set_timer(double delay_ms, Job* job, bool repeats) {
  // Delays count from when the last timer was due, not from now, so a slow machine changes no order.
  if (runtime_.options.is_interactive || !started_at_) clock_ = now();
  schedule(clock_ + delay_ms, {++last_id_, job, repeats ? std::optional(delay_ms) : std::nullopt});
  return last_id_;
}

EventLoop::TimerId EventLoop::set_frame_timer(Job* job, bool repeats) {
  if (runtime_.host.browser() == nullptr || runtime_.options.virtual_time) return set_timer(frame_ms, job, repeats);
  const Timer timer{++last_id_, job, repeats ? std::optional(frame_ms) : std::nullopt, true};
  frame_timers_.emplace(timer.id, timer);
  return timer.id;
}

void EventLoop::begin_frame() {
  catch_up();
  for (const auto& [id, timer] : std::exchange(frame_timers_, {})) schedule(clock_, timer);
}

void EventLoop::catch_up(double tolerance_ms) {
  if (now() - clock_ > tolerance_ms) clock_ = now();
}

void EventLoop::schedule(double due, const Timer& timer) { timers_by_id_[timer.id] = timers_.emplace(due, timer); }

void EventLoop::cancel_timer(TimerId id) {
  frame_timers_.erase(id);
  const auto entry = timers_by_id_.extract(id);
  if (!entry.empty() && entry.mapped() != timers_.end()) timers_.erase(entry.mapped());
}

bool EventLoop::has_pending_timer() const {
  const std::optional<double> end = runtime_.options.virtual_time;
  return !timers_.empty() && (!end || timers_.begin()->first <= *end);
}

std::optional<double> EventLoop::time_to_first_timer() const {
  if (!has_pending_timer()) return std::nullopt;
  const double pause = timers_.begin()->first - now();
  if (!runtime_.options.virtual_time) return pause;
  // A jump now would use up the program's whole time before the quickest server could answer.
  return requests_.empty() ? 0 : pause - (runtime_.host.milliseconds() - clock_held_at_);
}

void EventLoop::send(const HttpRequest& request, ReplyJob* job) {
  try {
    const RequestId id = runtime_.host.start_request(request);
    if (requests_.empty()) clock_held_at_ = runtime_.host.milliseconds();
    requests_.emplace(id, job);
  } catch (const Error& refusal) {
    if (refusal.kind != ErrorKind::Io) throw;
    job->reply = {.failure = refusal.message};
    enqueue(job);
  }
}

void EventLoop::collect_replies(double patience_ms) {
  for (HttpReply& reply : runtime_.host.collect_replies(patience_ms)) {
    const auto entry = requests_.extract(reply.id);
    if (entry.empty()) continue;
    runtime_.heap.charge(reply.body.size());
    entry.mapped()->reply = std::move(reply);
    enqueue(entry.mapped());
    // A delay that follows a reply counts from the reply.
    if (started_at_) clock_ = now();
  }
}

void EventLoop::run(Task& task, const std::function<bool()>& is_enough) {
  while (const std::optional<double> pause = run_due(task, is_enough)) {
    requests_.empty() ? runtime_.host.sleep(*pause) : collect_replies(*pause);
    if (runtime_.is_interrupted.exchange(false)) throw Error{ErrorKind::Interrupt, ""};
  }
}

std::optional<double> EventLoop::run_due(Task& task, const std::function<bool()>& is_enough) {
  while (!is_enough || !is_enough()) {
    if (!ready_.empty()) {
      Job* job = ready_.front();
      ready_.pop_front();
      run_job(task, job);
      continue;
    }
    check_rejections();
    if (!requests_.empty()) collect_replies(0);
    if (!ready_.empty()) continue;
    const std::optional<double> pause = time_to_first_timer();
    if (pause && *pause <= 0) {
      fire_first_timer(task);
      continue;
    }
    return requests_.empty() ? pause : std::min(pause.value_or(request_poll_ms), request_poll_ms);
  }
  return std::nullopt;
}

void EventLoop::check_rejections() {
  for (const Promise* promise : std::exchange(rejected_, {})) {
    if (!promise->is_handled()) throw Error(promise->error());
  }
}

void EventLoop::run_job(Task& task, Job* job) {
  const Root<Job> running(runtime_, job);
  if (runtime_.is_interrupted.exchange(false)) throw Error{ErrorKind::Interrupt, ""};
  runtime_.count_step();
  job->run(task);
  if (runtime_.heap.wants_collection()) runtime_.collect(&task);
}

void EventLoop::fire_first_timer(Task& task) {
  const auto [due, timer] = *timers_.begin();
  timers_.erase(timers_.begin());
  if (!requests_.empty() && due > clock_) clock_held_at_ += due - clock_;
  clock_ = std::max(clock_, due);
  timers_by_id_[timer.id] = timers_.end();
  try {
    run_job(task, timer.job);
  } catch (const Error&) {
    if (runtime_.host.browser() != nullptr) repeat_if_wanted(timer);  // There an error ends only the one call.
    throw;
  }
  repeat_if_wanted(timer);
}

void EventLoop::repeat_if_wanted(const Timer& timer) {
  if (timers_by_id_.erase(timer.id) == 0 || !timer.period) return;
  if (timer.waits_for_frame) {
    frame_timers_.emplace(timer.id, timer);
  } else {
    schedule(clock_ + *timer.period, timer);
  }
}

void EventLoop::clear() {
  for (const auto& [id, job] : requests_) runtime_.host.cancel_request(id);
  requests_.clear();
  ready_.clear();
  timers_.clear();
  timers_by_id_.clear();
  frame_timers_.clear();
  rejected_.clear();
}

void EventLoop::trace(Tracer& tracer) {
  tracer.mark_all(ready_);
  tracer.mark_all(rejected_);
  for (const auto& [id, job] : requests_) tracer.mark(job);
  for (const auto& [due, timer] : timers_) tracer.mark(timer.job);
  for (const auto& [id, timer] : frame_timers_) tracer.mark(timer.job);
}

}  // namespace lw

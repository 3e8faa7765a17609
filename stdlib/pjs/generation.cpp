#include "stdlib/pjs/generation.hpp"

#include <cmath>
#include <cstdlib>

#include "core/text/decode.hpp"
#include "core/text/utf8.hpp"
#include "runtime/host/browser.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/js_values/node_values.hpp"
#include "stdlib/pjs/model_api.hpp"
#include "stdlib/pjs/retry_policy.hpp"

namespace lw::pjs {
namespace {

constexpr int max_tries = 4;
constexpr double first_backoff_ms = 250;
/// However long a server asks for: a person is waiting too.
constexpr double max_backoff_ms = 20'000;
/// Of what a server says went wrong, in code points.
constexpr std::size_t max_message_length = 1000;

/// What the system message asks for. Nothing for a tag that takes no text.
std::optional<std::string> task_for(std::string_view tag) {
  if (tag == "p" || tag == "div" || tag == "section") {
    return fmt::format("Reply with only the HTML that goes inside a <{}> tag, without that tag itself.", tag);
  }
  if (tag == "ol" || tag == "ul") {
    return fmt::format("Reply with only the <li> items of an HTML <{}> list, without the list's own tag.", tag);
  }
  if (tag.size() == 2 && tag[0] == 'h' && tag[1] >= '1' && tag[1] <= '6') {
    return fmt::format("Reply with only a title that suits an <{}> heading, of level {}, without its tag.", tag,
                       tag[1]);
  }
  return std::nullopt;
}

std::string system_message(std::string_view tag, const ModelHistory& history) {
  return fmt::format("You are writing part of a web page. {} Use no Markdown, and add no remarks.{}{}",
                     task_for(tag).value_or(""),
                     history.text().empty() ? "" : "\n\nKeep to what has come before:", history.text());
}

std::string_view image_size(const DomNode& image) {
  const auto length = [&](std::string_view name) {
    const std::optional<std::string> text = image.attribute(name);
    return text ? std::strtod(text->c_str(), nullptr) : NAN;
  };
  if (length("width") > length("height")) return "1536x1024";
  return length("height") > length("width") ? "1024x1536" : "1024x1024";
}

/// A server's words must not move a terminal's cursor.
std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char byte : text) {
    const bool is_blank = static_cast<unsigned char>(byte) <= ' ';
    if (!is_blank || !line.ends_with(' ')) line += is_blank ? ' ' : byte;
  }
  return line;
}

}  // namespace

ModelHistory& ModelHistory::of(Task& task) {
  Runtime& runtime = task.runtime;
  // The document's root keeps it, since no PJS word can select that node.
  Object& properties = js::own_properties(runtime.heap, runtime.document().root());
  String* key = runtime.symbol("model history")->name();
  const Value kept = properties.own(runtime.heap, *key).value_or(Value());
  if (auto* known = dynamic_cast<ModelHistory*>(kept.get_if<Handle>())) return *known;
  auto* history = runtime.heap.make<ModelHistory>();
  properties.set(runtime, key, Value::of(history));
  return *history;
}

void ModelHistory::add(Heap& heap, std::string_view label, std::string_view entry) {
  heap.charge(entry.size());
  text_ += fmt::format("\n\n{}: {}", label, entry);
}

bool Generation::can_fill(const DomNode& element) { return element.name() == "img" || task_for(element.name()); }

Generation::Generation(ModelAccount account, DomNode& element, std::string_view prompt, const ModelHistory& history)
    : Exchange({}), account_(std::move(account)), element_(element), prompt_(prompt) {
  if (is_image()) {
    request =
        account_.request("images/generations", image_request(account_.image_model(), prompt, image_size(element)));
    return;
  }
  const std::string system = system_message(element.name(), history);
  request = account_.request("responses", text_request(account_.text_model(), system, prompt));
  cache_name_ = cache_name(account_.text_model(), system, prompt);
}

bool Generation::fill_from_cache(Task& task) {
  Browser* browser = task.runtime.host.browser();
  const std::optional<std::string> answer =
      browser == nullptr || is_image() ? std::nullopt : browser->recall(cache_name_);
  if (answer) fill_with_text(task, *answer);
  return answer.has_value();
}

bool Generation::prepare_retry(Host& host) {
  if (!deserves_retry(reply) || tries_ == max_tries) return false;
  // The random part keeps tasks that were refused together from coming back together.
  const double backoff_ms = std::ldexp(first_backoff_ms, tries_ - 1) * (1 + host.random() / 4);
  request.delay_ms = std::min(requested_pause_ms(reply, host.milliseconds()).value_or(backoff_ms), max_backoff_ms);
  ++tries_;
  return true;
}

void Generation::fail(const Task& task, std::string_view what) const {
  // Cut only after hiding the key, or a part of it could stay.
  std::string message = on_one_line(utf8::repair(account_.safe_message(fmt::format("{} {}", request.url, what))));
  message.resize(utf8::advance(message, 0, max_message_length));
  const Place place = account_.safe_place(current_span(task));
  throw Error{ErrorKind::Io, place.span(), fmt::format("gen failed: {}{}", message, message.ends_with('.') ? "" : ".")};
}

void Generation::finish(Task& task) {
  const std::string tries = tries_ > 1 ? fmt::format(" after {} tries", tries_) : "";
  if (reply.status == 0) fail(task, fmt::format("gave no answer (status 0){}: {}", tries, reply.failure));
  const std::string body = decode_data(reply.body);
  if (reply.status / 100 != 2) {
    fail(task, with_reason(fmt::format("gave status {}{}", reply.status, tries), body));
  }
  const Answer given = is_image() ? image_answer(body) : text_answer(body);
  if (!given.fault.empty()) fail(task, given.fault);
  const std::string answer = account_.safe_answer(given.content);
  if (is_image()) {
    element_.set_attribute("alt", prompt_);
    element_.set_attribute("src", answer);
    return;
  }
  if (Browser* browser = task.runtime.host.browser()) browser->remember(cache_name_, answer);
  fill_with_text(task, answer);
}

void Generation::fill_with_text(Task& task, const std::string& answer) {
  element_.set_inner_html(answer);
  element_.set_attribute("data-pjsgenhash", cache_name_);
  ModelHistory& history = ModelHistory::of(task);
  history.add(task.heap(), "Request", prompt_);
  history.add(task.heap(), "Answer", answer);
}

}  // namespace lw::pjs

// What pjs.js runs: a page's start-up or a text, with words that are written in JavaScript.
#pragma once

#include "tools/web/host/real_browser.hpp"

namespace lw::web {

/// Takes what `runJob` of src/pjs/jobs.ts gives, and tells it how the task ends.
void enqueue_pjs_job(RealBrowser& browser, const val& job);

}  // namespace lw::web

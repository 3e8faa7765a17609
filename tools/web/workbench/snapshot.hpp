// What the playground shows of a paused program.
#pragma once

#include "tools/web/workbench/edited_file.hpp"
#include "tools/workbench/word_watcher.hpp"

namespace lw::web {

/// A `Snapshot` of playground/protocol.ts. It explains the lookup of `asked`, or of the word if that is empty.
val snapshot_of(Task& task, const workbench::WordRun& word, const EditedFile& file, std::string_view asked);

}  // namespace lw::web

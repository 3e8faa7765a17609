// What okami and PropulsionScript tell the tools about lookups and the machine.
#pragma once

#include "dialects/okami/engine.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::okami {

LookupStory lookup_story(Engine& engine, const Task& task, std::string_view word);
std::vector<StateSection> state_sections(const Engine& engine, const Task& task);

}  // namespace lw::okami

// The slow path of the instructions for cells.
#pragma once

#include "runtime/loop/slow_path.hpp"

namespace lw {

constexpr bool is_cell_instruction(Op op) { return op >= Op::CellAdd && op <= Op::ResumeThread; }

Retry run_cell_instruction(Task& task, Op op);

/// A runaway thread ends in a stack overflow long before it has filled the memory.
void check_depth_of_cells(const Task& task);

}  // namespace lw

#include "runtime/heap/heap.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/limits.hpp"
#include "runtime/heap/huge_pages.hpp"

namespace lw {
namespace {

// The least that is allocated between two collections starts low, since fresh pages are dear. It grows for a program
// that goes on making garbage, since each collection marks all the built-in words again.
constexpr std::uint64_t first_allowance = std::uint64_t{2} << 20U;
constexpr std::uint64_t last_allowance = std::uint64_t{8} << 20U;
constexpr std::uint64_t allowance_per_collection = std::uint64_t{32} << 10U;
constexpr std::size_t blocks_per_chunk = huge_page_size / Block::size;
// Marking a larger heap at every allocation would never finish.
constexpr std::uint64_t largest_heap_under_full_stress = std::uint64_t{1} << 20U;

}  // namespace

void Heap::Free::operator()(void* memory) const { std::free(memory); }

Heap::Heap(std::uint64_t limit_bytes, Collection mode)
    : largest_in_block_(mode == Collection::WhenFull ? Block::largest_object : 0),
      limit_bytes_(limit_bytes),
      mode_(mode) {
  schedule_collection();
}

Heap::~Heap() {
  for (const LoneObject& lone : lone_objects_) lone.destroy(lone.object);
}

void Heap::check_room(std::uint64_t bytes, std::string_view what) const {
  if (bytes > room()) throw out_of_memory(what, limit_bytes_);
}

void Heap::charge(std::uint64_t bytes, std::string_view what) {
  check_room(bytes, what);
  used_bytes_ += bytes;
}

inline bool Heap::is_alive(const std::byte* cell) const {
  if (is_poisoned(cell)) return false;
  std::uint32_t marked_in = 0;  // There may be no object here, so it is read as bytes.
  std::memcpy(&marked_in, cell + sizeof(Referent), sizeof(marked_in));
  return marked_in == collection_;
}

/// At once, and not as allocation passes through the block: a stale pointer may be used before then.
void Heap::poison_dead_cells() const {
  for (std::size_t size_class = 1; size_class < size_classes_.size(); ++size_class) {
    const std::size_t bytes = size_class * Block::granule;
    for (Block* block : size_classes_[size_class].blocks) {
      for (const std::byte* cell = block->begin(); cell != block->end(bytes); cell += bytes) {
        if (!is_alive(cell)) poison(cell, bytes);
      }
    }
  }
}

void Heap::find_free_run(SizeClass& sized, std::size_t bytes) {
  std::byte* start = sized.run_end;
  std::byte* end = start;
  while (start == end) {
    if (start != sized.block_end) {
      while (start != sized.block_end && is_alive(start)) start += bytes;
      for (end = start; end != sized.block_end && !is_alive(end);) end += bytes;
    } else if (sized.blocks_visited < sized.blocks.size()) {
      Block* block = sized.blocks[sized.blocks_visited++];
      start = end = block->begin();
      sized.block_end = block->end(bytes);
    } else {
      sized.blocks.push_back(take_empty_block());
      sized.blocks_visited = sized.blocks.size();
      start = sized.blocks.back()->begin();
      end = sized.block_end = sized.blocks.back()->end(bytes);
    }
  }
  sized.next = sized.run_end = start;
  charge(static_cast<std::size_t>(end - start));
  sized.run_end = end;
}

bool Heap::try_refill(std::size_t size_class) noexcept {
  try {
    find_free_run(size_classes_[size_class], size_class * Block::granule);
    return !wants_collection();
  } catch (...) {
    return false;  // The loop will meet the same error.
  }
}

Block* Heap::take_empty_block() {
  if (!empty_blocks_.empty()) {
    Block* block = empty_blocks_.back();
    empty_blocks_.pop_back();
    return block;
  }
  if (chunks_.empty() || blocks_cut_from_last_chunk_ == blocks_per_chunk) {
    Memory chunk(std::aligned_alloc(chunks_.empty() ? Block::size : huge_page_size, huge_page_size));
    if (!chunk) throw std::bad_alloc();
    // Most runtimes never fill their first.
    if (!chunks_.empty()) prefer_huge_pages(chunk.get(), huge_page_size);
    chunks_.push_back(std::move(chunk));
    blocks_cut_from_last_chunk_ = 0;
  }
  auto* block = new (static_cast<std::byte*>(chunks_.back().get()) + blocks_cut_from_last_chunk_++ * Block::size) Block;
  poison(block->begin(), Block::size - Block::granule);
  return block;
}

Heap::Memory Heap::allocate_alone(std::size_t bytes) {
  charge(bytes);
  Memory memory(std::malloc(bytes));
  if (!memory) throw std::bad_alloc();
  prefer_huge_pages(memory.get(), bytes);
  return memory;
}

void Heap::adopt(LoneObject lone) {
  used_bytes_ += lone.object->outside_bytes();
  lone_objects_.push_back(std::move(lone));
}

void Heap::sweep(const Tracer& tracer) {
  if constexpr (poisons_free_cells) poison_dead_cells();
  used_bytes_ = tracer.bytes_in_blocks();
  for (SizeClass& sized : size_classes_) {
    const auto first_empty = std::partition(sized.blocks.begin(), sized.blocks.end(),
                                            [&](const Block* block) { return block->marked_in == collection_; });
    empty_blocks_.insert(empty_blocks_.end(), first_empty, sized.blocks.end());
    sized.blocks.erase(first_empty, sized.blocks.end());
    sized = {.blocks = std::move(sized.blocks)};
  }
  std::erase_if(lone_objects_, [&](const LoneObject& lone) {
    const bool is_dead = !tracer.is_marked(lone.object);
    if (is_dead) {
      lone.destroy(lone.object);
    } else {
      used_bytes_ += lone.bytes + lone.object->outside_bytes();
    }
    return is_dead;
  });
  schedule_collection();
}

void Heap::schedule_collection() {
  // Letting the heap double keeps the time spent marking proportional to the time spent allocating.
  // Near the limit collections come sooner, so that garbage is not what exceeds it, but not so soon
  // that a program which really is out of memory spends minutes finding that out.
  const std::uint64_t near_limit = std::max(room() / 2, limit_bytes_ / 32);
  const std::uint64_t allowance = std::min(first_allowance + collection_ * allowance_per_collection, last_allowance);
  const std::uint64_t growth = std::min(std::max(used_bytes_, allowance), near_limit);
  const std::uint64_t under_stress = used_bytes_ < largest_heap_under_full_stress ? 0 : used_bytes_ / 16;
  collect_at_ = used_bytes_ + (mode_ == Collection::WhenFull ? growth : under_stress);
}

}  // namespace lw

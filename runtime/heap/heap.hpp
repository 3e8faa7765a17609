// A mark-and-sweep heap that never moves an object.
//
// Allocating never collects. It only asks for a collection, which the loop runs once the current
// instruction has ended. So C++ code may hold plain pointers to heap objects for as long as it does
// not run the loop itself. If it does, it holds them in a Root.
#pragma once

#include <array>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

#include "runtime/heap/poison.hpp"
#include "runtime/heap/tracer.hpp"

namespace lw {

enum class Collection {
  WhenFull,
  AfterEveryAllocation,  // For tests. It also frees each dead object at once, so that sanitizers see any later use.
};

class Heap {
 public:
  Heap(std::uint64_t limit_bytes, Collection mode);
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;
  ~Heap();

  template <class T, class... Args>
  LW_INLINE T* make(Args&&... args) {
    return make_with_tail<T>(0, std::forward<Args>(args)...);
  }

  /// Makes an object that is followed by `tail_bytes` of its own.
  template <class T, class... Args>
  LW_INLINE T* make_with_tail(std::size_t tail_bytes, Args&&... args) {
    const std::size_t bytes = sizeof(T) + tail_bytes;
    // Nothing visits a dead object in a block, so its destructor would never run.
    if (std::is_trivially_destructible_v<T> && bytes <= largest_in_block_) {
      const std::size_t size_class = (bytes + Block::granule - 1) / Block::granule;
      T* object = new (allocate_in_block(size_class)) T(std::forward<Args>(args)...);
      object->size_class_ = static_cast<std::uint8_t>(size_class);
      return object;
    }
    return make_alone<T>(bytes, std::forward<Args>(args)...);
  }

  /// For machine code, which takes cells from the runs itself. Tells whether there is a new run, and no collection due.
  bool try_refill(std::size_t size_class) noexcept;

  /// Throws a Limit error that starts with `what` unless this much more memory may be used.
  void check_room(std::uint64_t bytes, std::string_view what = "Out of memory") const;
  /// Counts memory that an object takes on after it was made.
  void charge(std::uint64_t bytes, std::string_view what = "Out of memory");
  [[nodiscard]] std::uint64_t room() const { return limit_bytes_ - std::min(limit_bytes_, used_bytes_); }

  [[nodiscard]] bool wants_collection() const { return used_bytes_ > collect_at_; }
  /// A collection is: begin, mark the roots, `finish` the tracer, sweep.
  Tracer begin_collection() { return Tracer(++collection_); }
  void sweep(const Tracer& tracer);

  [[nodiscard]] std::uint64_t used_bytes() const { return used_bytes_; }
  [[nodiscard]] std::uint32_t collections() const { return collection_; }

 private:
  friend struct jit::Layout;

  static constexpr std::size_t prefetch_distance = 256;

  struct Free {
    void operator()(void* memory) const;
  };
  using Memory = std::unique_ptr<void, Free>;

  struct LoneObject {
    HeapObject* object;
    Memory memory;
    std::size_t bytes;
    void (*destroy)(HeapObject*);
  };

  /// Blocks are swept as they are used: allocation steps over the objects that were last marked.
  struct SizeClass {
    std::byte* next = nullptr;  // The run of free places that is being handed out.
    std::byte* run_end = nullptr;
    std::byte* block_end = nullptr;
    std::vector<Block*> blocks;
    std::size_t blocks_visited = 0;
  };

  LW_INLINE void* allocate_in_block(std::size_t size_class) {
    SizeClass& sized = size_classes_[size_class];
    const std::size_t bytes = size_class * Block::granule;
    if (sized.next == sized.run_end) find_free_run(sized, bytes);
    std::byte* place = sized.next;
    sized.next += bytes;
    __builtin_prefetch(place + prefetch_distance, 1);
    if constexpr (poisons_free_cells) unpoison(place, bytes);
    return place;
  }
  template <class T, class... Args>
  [[gnu::noinline]] T* make_alone(std::size_t bytes, Args&&... args) {
    Memory memory = allocate_alone(bytes);
    T* object = new (memory.get()) T(std::forward<Args>(args)...);
    adopt({object, std::move(memory), bytes, [](HeapObject* dead) { static_cast<T*>(dead)->~T(); }});
    return object;
  }
  [[nodiscard]] bool is_alive(const std::byte* cell) const;
  void poison_dead_cells() const;
  void find_free_run(SizeClass& sized, std::size_t bytes);
  Block* take_empty_block();
  Memory allocate_alone(std::size_t bytes);
  void adopt(LoneObject lone);
  void schedule_collection();

  std::uint64_t used_bytes_ = 0;
  std::uint64_t collect_at_ = 0;
  std::size_t largest_in_block_;
  std::array<SizeClass, Block::largest_object / Block::granule + 1> size_classes_;
  std::vector<Block*> empty_blocks_;
  std::vector<Memory> chunks_;
  std::size_t blocks_cut_from_last_chunk_ = 0;
  std::vector<LoneObject> lone_objects_;
  std::uint32_t collection_ = 0;
  std::uint64_t limit_bytes_;
  Collection mode_;
};

}  // namespace lw

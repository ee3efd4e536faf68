// The threads and vector instructions that a simulation may use. Neither changes its result.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace ochlos {

struct Execution {
    int threads = 0; ///< 0 uses every core
    std::string simd = "auto"; ///< one of `simd_choices()`
};

/// `auto`, then the instruction sets that this machine runs, widest first, then `scalar`.
std::vector<std::string> simd_choices();

class Workers {
public:
    /// Throws InputError for a negative thread count or an instruction set that the machine lacks.
    explicit Workers(const Execution& execution = {});

    /// Calls `work(begin, end)` on ranges that cover 0 to `count`, and returns when all are done.
    /// Fewer than `grain` items are not worth another thread.
    void for_ranges(std::size_t count, std::size_t grain,
                    const std::function<void(std::size_t, std::size_t)>& work) const;

    [[nodiscard]] const Execution& execution() const { return execution_; }

private:
    struct Arena;
    Execution execution_;
    std::shared_ptr<Arena> arena_;
};

} // namespace ochlos

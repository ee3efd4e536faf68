#include "ochlos/workers.hpp"

#include <hwy/targets.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "scene/wording.hpp"
#include "simulation/simd_targets.hpp"

namespace ochlos {
namespace {

constexpr std::int64_t plain_targets = HWY_SCALAR | HWY_EMU128;

std::string name_of(std::int64_t target)
{
    std::string name = target == HWY_AVX3 ? "avx512" : hwy::TargetName(target);
    std::ranges::transform(name, name.begin(), [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return name;
}

std::vector<std::int64_t> vector_targets()
{
    std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    std::erase_if(targets, [](std::int64_t target) { return (target & plain_targets) != 0; });
    return targets;
}

} // namespace

std::vector<std::string> simd_choices()
{
    std::vector<std::string> choices{"auto"};
    std::ranges::transform(vector_targets(), std::back_inserter(choices), name_of);
    choices.emplace_back("scalar");
    return choices;
}

std::int64_t simd_targets(std::string_view choice)
{
    std::int64_t allowed = plain_targets;
    for (const std::int64_t target : vector_targets()) {
        allowed |= choice == "auto" || choice == name_of(target) ? target : 0;
    }
    if (allowed == plain_targets && choice != "auto" && choice != "scalar") {
        throw InputError("on this machine: " + unknown("instruction set", choice, simd_choices()));
    }
    return allowed;
}

std::size_t dispatch_index(std::string_view choice)
{
    // A choice of our own leaves Highway's process-wide one alone, so simulations with different widths coexist.
    hwy::ChosenTarget target;
    target.Update(simd_targets(choice));
    constexpr bool one_target = (HWY_TARGETS & (HWY_TARGETS - 1)) == 0;
    return one_target ? 0 : target.GetIndex();
}

struct Workers::Arena {
    tbb::task_arena threads;
};

Workers::Workers(const Execution& execution) : execution_(execution)
{
    if (execution.threads < 0) {
        throw InputError("the number of threads is negative; use 0 for every core");
    }
    simd_targets(execution.simd);
    const int cores = tbb::info::default_concurrency();
    const int threads = execution.threads == 0 ? cores : std::min(execution.threads, cores);
    if (threads > 1) {
        arena_ = std::make_shared<Arena>();
        arena_->threads.initialize(threads);
    }
}

void Workers::for_ranges(std::size_t count, std::size_t grain,
                         const std::function<void(std::size_t, std::size_t)>& work) const
{
    if (!arena_ || count <= grain) {
        work(0, count);
        return;
    }
    arena_->threads.execute([&] {
        tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, grain),
                          [&](const tbb::blocked_range<std::size_t>& range) { work(range.begin(), range.end()); });
    });
}

} // namespace ochlos

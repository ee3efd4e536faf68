// Moves the lanes that count to the front of a vector. Highway includes this once for each instruction set.
#if defined(OCHLOS_PACKING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef OCHLOS_PACKING_INL
#undef OCHLOS_PACKING_INL
#else
#define OCHLOS_PACKING_INL
#endif

#include <hwy/highway.h>

#include "simulation/lane_picks.hpp"

HWY_BEFORE_NAMESPACE();
namespace ochlos::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Highway's own Compress copies its table for every call, except under AVX-512, which has an instruction for it.
/// Calls `use(pack)`, where `pack(floats or ints, to)` stores a whole vector. Returns how many lanes count.
template <class Use> HWY_INLINE std::size_t pack_by(hn::Mask<hn::ScalableTag<float>> mask, Use use)
{
    using Floats = hn::ScalableTag<float>;
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_SSSE3
    using Ints = hn::RebindToSigned<Floats>;
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Floats(), mask, bits.data());
    const auto picks = hn::IndicesFromVec(
        Floats(), hn::PromoteTo(Ints(), hn::LoadU(hn::Rebind<std::uint8_t, Ints>(), lane_picks[bits[0]].data())));
    const auto packed = [&](hn::Vec<Floats> lanes) HWY_ATTR { return hn::TableLookupLanes(lanes, picks); };
#else
    const auto packed = [&](hn::Vec<Floats> lanes) HWY_ATTR { return hn::Compress(lanes, mask); };
#endif
    use([&]<class Value>(auto lanes, Value* to) HWY_ATTR {
        const hn::Rebind<Value, Floats> tag;
        hn::StoreU(hn::BitCast(tag, packed(hn::BitCast(Floats(), lanes))), tag, to);
    });
    return hn::CountTrue(Floats(), mask);
}

} // namespace ochlos::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace ochlos {

/// Many short lists in one block of memory. Items keep the order in which they were given.
template <class Item> class Buckets {
public:
    using Entries = std::vector<std::pair<std::uint32_t, Item>>;

    Buckets() = default;
    Buckets(std::size_t count, const Entries& entries) : starts_(count + 2, 0), items_(entries.size())
    {
        for (const auto& entry : entries) {
            ++starts_[entry.first + 2];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (const auto& [bucket, item] : entries) {
            items_[starts_[bucket + 1]++] = item;
        }
    }

    std::span<const Item> operator[](std::size_t bucket) const
    {
        return {items_.data() + starts_[bucket], starts_[bucket + 1] - starts_[bucket]};
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<Item> items_;
};

} // namespace ochlos

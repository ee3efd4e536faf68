#include "simulation/crowd.hpp"

#include <cstring>

#include "geometry/neighbour_rows.hpp"

namespace ochlos {
namespace {

template <class Item>
void reorder(std::vector<Item>& items, std::span<const std::uint32_t> order, std::size_t stride = 1)
{
    std::vector<Item> sorted;
    sorted.reserve(items.size());
    for (const std::uint32_t index : order) {
        const Item* first = items.data() + index * stride;
        sorted.insert(sorted.end(), first, first + stride);
    }
    items = std::move(sorted);
}

} // namespace

void Crowd::add(const Person& person, const Journey& journey)
{
    people.push_back(person);
    journeys.push_back(journey);
    model_state.resize(size() * state_bytes_);
}

void Crowd::add(const Crowd& other, std::size_t index)
{
    people.push_back(other.people[index]);
    journeys.push_back(other.journeys[index]);
    const auto record = std::span(other.model_state).subspan(index * state_bytes_, state_bytes_);
    model_state.insert(model_state.end(), record.begin(), record.end());
}

void Crowd::remove(std::size_t index)
{
    people[index] = people.back();
    people.pop_back();
    journeys[index] = journeys.back();
    journeys.pop_back();
    if (state_bytes_ > 0) {
        std::memmove(&model_state[index * state_bytes_], &model_state[size() * state_bytes_], state_bytes_);
    }
    model_state.resize(size() * state_bytes_);
}

void Crowd::sort_by_place()
{
    constexpr float row_height = 3.25F;
    std::vector<Vec2f> places(size());
    std::ranges::transform(people, places.begin(), [](const Person& person) { return narrow(person.position); });
    NeighbourRows rows;
    rows.sort(places, row_height, Workers({.threads = 1}));
    reorder(people, rows.order());
    reorder(journeys, rows.order());
    reorder(model_state, rows.order(), state_bytes_);
}

} // namespace ochlos

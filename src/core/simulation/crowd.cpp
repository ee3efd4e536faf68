#include "simulation/crowd.hpp"

#include <cstring>

#include "geometry/neighbour_rows.hpp"

namespace ochlos {
namespace {

/// Ring by ring and in place, since a copy would be the peak of a run's memory. `move(from, to)` takes `order.size()`
/// for a spare place.
template <class Move> void permute(std::span<const std::uint32_t> order, Move move)
{
    std::vector<bool> placed(order.size());
    for (std::size_t start = 0; start < order.size(); ++start) {
        if (placed[start] || order[start] == start) {
            continue;
        }
        move(start, order.size());
        std::size_t to = start;
        for (; order[to] != start; to = order[to]) {
            move(order[to], to);
            placed[order[to]] = true;
        }
        move(order.size(), to);
    }
}

} // namespace

void Crowd::expect(std::size_t newcomers)
{
    if (newcomers > people.capacity()) {
        people.reserve(size() + newcomers);
        journeys.reserve(size() + newcomers);
        model_state.reserve((size() + newcomers) * state_bytes_);
    }
}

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

void Crowd::sort_by_place(std::vector<Vec2f>& places)
{
    constexpr float row_height = 3.25F;
    places.resize(size());
    std::ranges::transform(people, places.begin(), [](const Person& person) { return narrow(person.position); });
    Crowd spare(state_bytes_);
    spare.add(Person{}, Journey{});
    permute(NeighbourRows::order_of(places, row_height), [&](std::size_t from, std::size_t to) {
        const auto [source, i] = from < size() ? std::pair(this, from) : std::pair(&spare, std::size_t{0});
        const auto [target, j] = to < size() ? std::pair(this, to) : std::pair(&spare, std::size_t{0});
        target->people[j] = source->people[i];
        target->journeys[j] = source->journeys[i];
        std::copy_n(source->model_state.data() + i * state_bytes_, state_bytes_,
                    target->model_state.data() + j * state_bytes_);
    });
}

} // namespace ochlos

#include "models/direction_table/contact_solver.hpp"

#include <deque>
#include <numeric>

#include <BulletCollision/CollisionShapes/btSphereShape.h>
#include <BulletCollision/NarrowPhaseCollision/btPersistentManifold.h>
#include <BulletDynamics/ConstraintSolver/btSequentialImpulseConstraintSolver.h>
#include <BulletDynamics/Dynamics/btRigidBody.h>

#include "geometry/buckets.hpp"

namespace ochlos::direction_table {
namespace {

constexpr std::uint32_t unused = ~0U;

btVector3 in_space(Vec2f v) { return {v.x, v.y, 0}; }

/// Bullet's objects are large and slow to make, so each thread keeps its own and fills them anew.
/// Bodies do not turn, so their places do not matter to the solver, and all stay at the origin.
class Solver {
public:
    Solver() : wall_(0, nullptr, &shape_) {}

    /// `seats` is `unused` for every body of these contacts, and no other thread has any of them.
    void solve(std::span<Body> bodies, std::span<const Contact> contacts, std::span<std::uint32_t> seats,
               const btContactSolverInfo& info)
    {
        seated_.clear();
        const auto seat = [&](std::uint32_t index) -> btRigidBody& {
            if (index == Contact::wall) {
                return wall_;
            }
            if (seats[index] == unused) {
                seats[index] = static_cast<std::uint32_t>(seated_.size());
                seated_.push_back(index);
                btRigidBody& body = body_at(seats[index]);
                body.setMassProps(bodies[index].mass, {0, 0, 0});
                body.setLinearVelocity(in_space(bodies[index].velocity));
            }
            return bodies_[seats[index]];
        };
        for (std::size_t i = 0; i < contacts.size(); ++i) {
            btPersistentManifold& manifold = manifold_at(i);
            const btRigidBody& a = seat(contacts[i].a);
            manifold.setBodies(&a, &seat(contacts[i].b));
            btManifoldPoint& point = manifold.getContactPoint(0);
            point.m_normalWorldOnB = in_space(contacts[i].normal);
            point.m_distance1 = contacts[i].gap;
            point.m_combinedFriction = contacts[i].b == Contact::wall ? 0 : info.m_friction;
        }
        solver_.solveGroup(body_list_.data(), static_cast<int>(seated_.size()), manifold_list_.data(),
                           static_cast<int>(contacts.size()), nullptr, 0, info, nullptr, nullptr);
        for (std::size_t i = 0; i < seated_.size(); ++i) {
            bodies[seated_[i]].velocity = {bodies_[i].getLinearVelocity().x(), bodies_[i].getLinearVelocity().y()};
        }
    }

private:
    btRigidBody& body_at(std::size_t index)
    {
        if (index == bodies_.size()) {
            btRigidBody& body = bodies_.emplace_back(1.0F, nullptr, &shape_);
            body.setFlags(0); // no gyroscopic force
            body_list_.push_back(&body);
        }
        return bodies_[index];
    }

    btPersistentManifold& manifold_at(std::size_t index)
    {
        if (index == manifolds_.size()) {
            btPersistentManifold& manifold =
                manifolds_.emplace_back(nullptr, nullptr, 0, BT_LARGE_FLOAT, BT_LARGE_FLOAT);
            manifold.setNumContacts(1);
            const btVector3 origin(0, 0, 0);
            manifold.getContactPoint(0) = btManifoldPoint(origin, origin, origin, 0);
            manifold_list_.push_back(&manifold);
        }
        return manifolds_[index];
    }

    btSphereShape shape_{1};
    btRigidBody wall_;
    btSequentialImpulseConstraintSolver solver_;
    std::deque<btRigidBody> bodies_;
    std::deque<btPersistentManifold> manifolds_;
    std::vector<btCollisionObject*> body_list_;
    std::vector<btPersistentManifold*> manifold_list_;
    std::vector<std::uint32_t> seated_;
};

/// Whole islands of touching bodies, in batches small enough to stay in the cache.
std::pair<Buckets<Contact>, std::size_t> batches_of(std::size_t bodies, std::span<const Contact> contacts)
{
    constexpr std::uint32_t batch_size = 32;
    std::vector<std::uint32_t> parents(bodies);
    std::iota(parents.begin(), parents.end(), 0U);
    const auto root = [&](std::uint32_t body) {
        while (parents[body] != body) {
            body = parents[body] = parents[parents[body]];
        }
        return body;
    };
    for (const Contact& contact : contacts) {
        if (contact.b != Contact::wall) {
            const std::uint32_t a = root(contact.a);
            const std::uint32_t b = root(contact.b);
            parents[std::max(a, b)] = std::min(a, b);
        }
    }
    std::vector<std::uint32_t> by_root(bodies, 0); // first the island's size, then its batch
    for (const Contact& contact : contacts) {
        ++by_root[root(contact.a)];
    }
    std::uint32_t batch = 0;
    std::uint32_t filled = 0;
    for (std::uint32_t& entry : by_root) {
        if (filled >= batch_size && entry > 0) {
            ++batch;
            filled = 0;
        }
        filled += std::exchange(entry, batch);
    }
    Buckets<Contact>::Entries entries;
    entries.reserve(contacts.size());
    for (const Contact& contact : contacts) {
        entries.emplace_back(by_root[root(contact.a)], contact);
    }
    return {Buckets<Contact>(batch + 1, entries), batch + 1};
}

} // namespace

void solve_contacts(std::span<Body> bodies, std::span<const Contact> contacts, float dt, float friction,
                    const Workers& workers)
{
    if (contacts.empty()) {
        return;
    }
    btContactSolverInfo info;
    info.m_timeStep = dt;
    info.m_friction = friction;
    info.m_numIterations = 6;
    info.m_solverMode = 0; // no warm start, which would carry state over, and no choice of instructions by processor
    info.m_splitImpulse = 0; // only the integrator moves people, so an overlap must be undone by the velocities
    info.m_erp2 = std::min(5 * dt, 0.5F);
    const auto batches = batches_of(bodies.size(), contacts);
    std::vector<std::uint32_t> seats(bodies.size(), unused);
    workers.for_ranges(batches.second, 8, [&](std::size_t begin, std::size_t end) {
        thread_local Solver solver;
        for (std::size_t batch = begin; batch < end; ++batch) {
            solver.solve(bodies, batches.first[batch], seats, info);
        }
    });
}

} // namespace ochlos::direction_table

#pragma once

#include "core/fate/basin_label.h"
#include "core/fate/fate.h"
#include "core/integrate/ensemble.h"
#include "core/numeric/parallel.h"

namespace phaselab {

/// A stable fixed point. A run that comes within `radius` of it, measured in the mapper's scale, ends there.
struct Attractor {
    FixedPoint rest;
    double radius = 0;
};

/// How the work is spread. It never changes a result.
struct ExecutionOptions {
    InstructionSet instructionSet = availableInstructionSets().back();
    std::size_t threads = availableThreads();

    bool operator==(const ExecutionOptions&) const = default;
};

/// Finds the fates of very many runs of one plan. It reaches the fate of a single run sooner, as it stops at a known
/// attractor, when a true orbit has closed, or once the swings of a run have stopped changing.
class AttractorMapper {
public:
    struct Result {
        std::vector<BasinLabel> outcomes;
        /// In the units of `Program::cost`.
        double work = 0;
    };

    /// Writes the start with this number.
    using StartSource = std::function<void(std::size_t, State&)>;
    /// The label of every run from about this state, or null if that is not known.
    using SettledGround = std::function<const BasinLabel*(StateView)>;

    /// `region` sets the scale, and is where the true solution is tried for stiffness.
    AttractorMapper(RunPlan plan, const Box& region, ExecutionOptions execution = {});

    /// Adds a stable fixed point, with the largest radius below `room` from which trial runs all reach it.
    void addAttractor(const FixedPoint& rest, double room, const Cancellation& cancellation);
    /// Follows some of these starts, which were called oscillating, to the end of their look-ahead. If one was only
    /// drifting too slowly to show, as a scheme can round a centre, no later run is cut short for its swings.
    void verifySwings(const std::vector<State>& starts, const Cancellation& cancellation = {});
    const std::vector<Attractor>& attractors() const { return m_attractors; }
    /// Whether its runs are those of the true solver itself, one by one.
    bool isSlow() const { return m_prototype->isSlow(); }
    bool trustsSwings() const { return m_trustsSwings; }
    /// Of a step of one run, with the looks at it.
    double stepCost() const;

    /// A run that is not clear after `stepLimit` is undecided.
    Result run(std::size_t count, const StartSource& startOf, std::int64_t stepLimit,
               const Cancellation& cancellation = {}, const SettledGround& ground = {}) const;

private:
    class Worker;

    RunPlan m_plan;
    State m_scale;
    ExecutionOptions m_execution;
    std::shared_ptr<const Ensemble> m_prototype;
    bool m_trustsSwings = true;
    std::vector<Attractor> m_attractors;
};

} // namespace phaselab

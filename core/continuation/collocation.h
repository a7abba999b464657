#pragma once

#include "core/continuation/cycle_field.h"
#include "core/continuation/loop.h"

namespace phaselab {

/// A cycle, on its branch.
struct CycleSolution {
    Loop loop;
    /// Of length 1.
    Loop tangent;
    /// The logarithms of the Floquet multipliers without the one along the flow, by falling real part. Nothing if the
    /// mesh does not resolve them.
    std::optional<Spectrum> exponents = std::nullopt;
};

/// The length of a change of `loop`.
double lengthOf(const Loop& change, const Loop& loop);

/// Finds cycles by collocation at Gauss's points. Each interval is condensed to a map between its ends, and the chain
/// of those is reduced by orthogonal steps, so a cycle is found however unstable it is. It serves one thread.
class Collocation {
public:
    explicit Collocation(CycleField field);
    ~Collocation();
    Collocation(const Collocation&) = delete;
    Collocation& operator=(const Collocation&) = delete;

    CycleField& field() { return m_field; }
    /// The cycle in the plane through `guess` across `direction`, on their mesh and with the phase of `guess`.
    std::optional<CycleSolution> correct(const Loop& guess, const Loop& direction);
    /// The disturbance of a cycle that is reversed after one turn, where a multiplier is −1.
    std::optional<Loop> reversedDisturbance(const Loop& loop);

private:
    /// Keeps Eigen out of this header.
    class Blocks;

    CycleField m_field;
    std::unique_ptr<Blocks> m_blocks;
};

} // namespace phaselab

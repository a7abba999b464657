#pragma once

#include "core/continuation/collocation.h"
#include "core/continuation/diagram.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

inline constexpr int mostDoublings = 3;

/// A Hopf point, or a stable cycle at its period doubling: where a branch of cycles begins with no amplitude, or ends.
struct CycleOrigin {
    /// With the period of the cycles that are born.
    BranchPoint point;
    CycleField field;
    /// Its tangent is the shape that they grow in.
    CycleSolution start;
    /// How many period doublings lie behind it.
    int doublings = 0;
    bool isDegenerate = false;
    bool isUsed = false;
};

/// Whether a branch of cycles passes through this one, between two neighbours.
bool passesThrough(const BranchPoint& from, const BranchPoint& to, const BranchPoint& cycle, const Family& family);

/// Follows one branch of cycles by pseudo-arclength continuation, and finds its bifurcations.
class CycleFollower {
public:
    /// It adds to `origins`, and uses up the one at which the branch ends. `known` are the equilibria's bifurcations.
    CycleFollower(const Family& family, const CycleField& field, std::vector<CycleOrigin>& origins,
                  const std::vector<Bifurcation>& known, Cancellation cancellation);

    Diagram from(const CycleOrigin& origin);
    /// Both ways from a rough cycle. Empty if there is none, or if it is on one of `branches`.
    Diagram through(Loop guess, const std::vector<Branch>& branches);

private:
    struct Node {
        CycleSolution solution;
        BranchPoint point;
    };

    Box extentOf(const Loop& loop);
    Node nodeOf(CycleSolution solution);
    std::optional<CycleSolution> advance(const CycleSolution& from, double length);
    double deviation(const Loop& predicted, const Node& found);
    /// Returns why it stopped, if it had to.
    std::string follow(Node node, double length);
    /// Returns whether the branch goes on.
    bool keep(const Node& from, Node& next, double length);
    void markChanges(const Node& from, const Node& next, double length);
    void addDoubling(const Node& node);
    bool reachesOrigin(const Node& node);
    bool reachesInfinitePeriod(bool hasStalled);
    Diagram finish();

    const Family& m_family;
    Box m_reach;
    Collocation m_collocation;
    std::vector<CycleOrigin>& m_origins;
    const std::vector<Bifurcation>& m_known;
    Cancellation m_cancellation;
    int m_doublings = 0;
    /// The cycle that a closed branch would come back to.
    std::optional<BranchPoint> m_seed;
    bool m_isClosed = false;
    Branch m_branch{Branch::Of::Cycles};
    std::vector<Bifurcation> m_found;
};

} // namespace phaselab

#include "core/results/analysis.h"

namespace phaselab {

Analysis analyse(const Scene& scene, const std::function<void(double progress)>& report,
                 const Cancellation& cancellation)
{
    constexpr std::size_t guesses = 2000;
    const Problem problem = resultOf(problemFor(scene), cancellation);
    const Equilibria equilibria = equilibriaIn(problem.system, scene.home, scene.home, cancellation);
    Analysis analysis{scene,
                      problem,
                      stabilityOf(problem, equilibria),
                      findCycles(problem.system, equilibria, scene.home, scene.starts, cancellation),
                      findStepLimits(problem, equilibria, cancellation),
                      {},
                      {}};
    analysis.conserved = conservedBy(problem.system, scene.home);
    for (const State& start : scene.starts) {
        const Problem timed = startingAt(problem, scene.startTime(analysis.fates.size()));
        const Fates& fates = analysis.fates.emplace_back(judgeStart(timed, start, cancellation));
        std::vector<Drifts>& drifts = analysis.drifts.emplace_back(timed.schemes.size());
        for (std::size_t i = 0; i < drifts.size(); ++i) {
            if (fates.ofScheme[i])
                drifts[i] = driftsOf(analysis.conserved, timed.schemes[i].plan, start, timed.origin, cancellation);
        }
        report(static_cast<double>(analysis.fates.size()) / static_cast<double>(scene.starts.size()));
    }
    for (std::size_t i = 0; i < problem.schemes.size(); ++i) {
        std::vector<State> reached;
        for (const Fates& fates : analysis.fates) {
            if (const std::optional<Outcome>& outcome = fates.ofScheme[i]; outcome && outcome->fate == Fate::Spurious)
                reached.push_back(*outcome->limit);
        }
        analysis.spurious.push_back(spuriousPointsOf(problem.schemes[i], scene.home, reached, guesses, cancellation));
    }
    return analysis;
}

} // namespace phaselab

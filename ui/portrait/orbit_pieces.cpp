#include "ui/portrait/orbit_pieces.h"

#include "core/numeric/bracket.h"

namespace phaselab {

namespace {

State stateAt(const Orbit& orbit, std::size_t index, double fraction)
{
    State state = toState(orbit.state(index));
    for (std::size_t i = 0; i < state.size() && fraction > 0; ++i)
        state[i] = orbit.isSmooth() ? orbit.between(index, fraction, i)
                                    : std::lerp(state[i], orbit.state(index + 1)[i], fraction);
    return state;
}

void append(Orbit& piece, const Orbit& orbit, std::size_t index, double fraction)
{
    const std::size_t next = fraction > 0 ? index + 1 : index;
    piece.dimension = orbit.dimension;
    piece.origin = orbit.origin;
    piece.times.push_back(std::lerp(orbit.times[index], orbit.times[next], fraction));
    std::ranges::copy(stateAt(orbit, index, fraction), std::back_inserter(piece.values));
    for (std::size_t i = 0; i < orbit.dimension && orbit.isSmooth(); ++i)
        piece.rates.push_back(std::lerp(orbit.rate(index)[i], orbit.rate(next)[i], fraction));
}

} // namespace

bool isWithin(StateView state, const Limits& limits)
{
    return std::ranges::all_of(limits, [&](const auto& limit) { return limit.second.contains(state[limit.first]); });
}

std::vector<Orbit> piecesWithin(const Orbit& orbit, const Limits& limits)
{
    constexpr double precision = 1e-6; // Of a step, which may be a thousand boxes long.
    std::vector<Orbit> pieces;
    bool wasInside = false;
    for (std::size_t k = 0; k < orbit.size(); ++k) {
        const bool isInside = isWithin(orbit.state(k), limits);
        if (isInside && !wasInside)
            pieces.emplace_back();
        if (k > 0 && isInside != wasInside) {
            const auto hasCrossed = [&](double fraction) {
                return isWithin(stateAt(orbit, k - 1, fraction), limits) == isInside;
            };
            append(pieces.back(), orbit, k - 1, bisect({0, 1}, hasCrossed, precision).centre());
        }
        if (isInside)
            append(pieces.back(), orbit, k, 0);
        // The mark gives the step's number, so only a piece that begins at the start can have it.
        if (k == orbit.firstNegative && pieces.size() == 1 && pieces[0].size() == k + 1)
            pieces[0].firstNegative = k;
        wasInside = isInside;
    }
    if (wasInside)
        pieces.back().ending = orbit.ending;
    return pieces;
}

} // namespace phaselab

#include "core/formula/transfers.h"

#include "core/formula/terms.h"

namespace phaselab {

namespace {

void addTransfers(std::vector<Transfer>& transfers, Formula product, const Formulas& shares, double sign)
{
    std::vector<std::size_t> gaining;
    std::vector<std::size_t> losing;
    Formula gain = product.graph().constant(0);
    Formula loss = gain;
    for (std::size_t i = 0; i < shares.size(); ++i) {
        if (shares[i].is(0))
            continue;
        const bool loses = isLess(sign * shares[i], 0).is(1);
        (loses ? losing : gaining).push_back(i);
        (loses ? loss : gain) = (loses ? loss : gain) + abs(shares[i]);
    }
    const Formula most = apply(Op::Max, gain, loss);
    for (const std::size_t from : losing) {
        for (const std::size_t to : gaining)
            transfers.push_back({from, to, abs(shares[to]) * (abs(shares[from]) / most), product});
    }
    if (areEqualButForRounding(gain, loss))
        return;
    const bool isSource = isLess(loss, gain).is(1);
    for (const std::size_t i : isSource ? gaining : losing) {
        transfers.push_back({i, i, abs(shares[i]) * (abs(gain - loss) / most), product});
        (isSource ? transfers.back().from : transfers.back().to).reset();
    }
}

} // namespace

std::vector<Transfer> transfersOf(const Formulas& rates, const Formulas& variables)
{
    const Formula zero = rates.front().graph().constant(0);
    std::vector<Transfer> transfers;
    for (const auto& [product, isNonNegative, shares] : termsOf(rates, variables)) {
        const Formula isNegative = isNonNegative ? zero : isLess(product, 0);
        addTransfers(transfers, select(isNegative, zero, product), shares, 1);
        if (!isNonNegative)
            addTransfers(transfers, select(isNegative, -product, zero), shares, -1);
    }
    return transfers;
}

} // namespace phaselab

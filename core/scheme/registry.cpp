#include "core/scheme/registry.h"

#include "core/scheme/families.h"
#include "core/text/words.h"

namespace phaselab {

const std::vector<Scheme>& allSchemes()
{
    static const std::vector<Scheme> schemes = [] {
        std::vector<Scheme> all{{.id = trueSolutionId,
                                 .name = "True solution",

                                 .formula = "An adaptive Runge–Kutta method of order 8, or extrapolation when stiff",
                                 .source = "GNU Scientific Library: rk8pd and bsimp",
                                 .next = {}}};
        for (const auto& family : {rungeKuttaSchemes(), patankarSchemes(), kahanSchemes(), midpointSchemes(),
                                   symplecticSchemes(), twoStepSchemes(), adaptiveSchemes(), modifiedPatankarSchemes()})
            all.insert(all.end(), family.begin(), family.end());
        return all;
    }();
    return schemes;
}

const Scheme* findScheme(const std::string& id)
{
    for (const Scheme& scheme : allSchemes()) {
        if (scheme.id == id)
            return &scheme;
    }
    return nullptr;
}

bool isReservedId(const std::string& id)
{
    const Scheme* scheme = findScheme(id);
    return scheme != nullptr && scheme <= findScheme("guarded-kahan");
}

const Scheme& schemeWithId(const std::string& id, const std::vector<std::string>& otherIds)
{
    if (const Scheme* scheme = findScheme(id))
        return *scheme;
    std::vector<std::string> ids;
    for (const Scheme& scheme : allSchemes())
        ids.push_back(scheme.id);
    ids.insert(ids.end(), otherIds.begin(), otherIds.end());
    throw InputError("There is no scheme " + inQuotes(id) + " for this model. The schemes are " + joined(ids) + ".");
}

} // namespace phaselab

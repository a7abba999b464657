#pragma once

#include "core/scene/scene.h"

#include <random>

namespace phaselab::test {

/// The same numbers on every run.
class Random {
public:
    explicit Random(unsigned seed) : m_engine(seed) {}

    double uniform(double low, double high)
    {
        return low + (high - low) * (static_cast<double>(m_engine()) / 4294967296.0);
    }
    double logUniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
    std::size_t below(std::size_t count) { return m_engine() % count; }

    /// A built-in model's scene with each parameter scaled by up to 3 either way.
    Scene varied(Scene scene)
    {
        for (Parameter& parameter : scene.parameters)
            parameter.value *= logUniform(1.0 / 3, 3);
        return scene;
    }

private:
    std::mt19937 m_engine;
};

} // namespace phaselab::test

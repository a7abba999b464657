#include "tests/support/generator.h"

#include "core/scheme/registry.h"
#include "core/text/numbers.h"

namespace phaselab::test {
namespace {

class Generator {
public:
    explicit Generator(unsigned number)
        : m_random(number), m_size(1 + m_random.below(4)), m_spread(oneOf({3.0, 3.0, 30.0, 1e3, 1e6}))
    {
    }

    Scene scene()
    {
        const bool isOfPopulations = m_random.below(2) == 0;
        const std::vector<std::string> rates = isOfPopulations ? foodChain() : sumsOfTerms();
        std::string text;
        State start;
        for (std::size_t i = 0; i < m_size; ++i) {
            text += variable(i) + "' = " + rates[i] + "\n";
            start.push_back(m_random.below(12) == 0 ? 0 : value() * (isOfPopulations ? 1 : oneOf({1, -1})));
        }
        Scene scene = sceneFromEquations(text, m_values);
        scene.starts = {start};
        scene.schemes.push_back({allSchemes()[1 + m_random.below(allSchemes().size() - 1)].id});
        setStepSize(scene, roundedToDigits(m_random.logUniform(0.01, 10), 2));
        scene.tableSteps = {scene.dt};
        scene.view.sweep.parameter =
            m_random.below(3) == 0 ? "" : scene.parameters[m_random.below(scene.parameters.size())].name;
        scene.view.isSideBySide = m_random.below(4) == 0;
        scene.view.isInSpace = m_size > 2 && m_random.below(3) == 0;
        return scene;
    }

private:
    template <class Value>
    Value oneOf(std::initializer_list<Value> values)
    {
        return values.begin()[m_random.below(values.size())];
    }
    static std::string variable(std::size_t index) { return {"xyzw"[index]}; }
    double value() { return roundedToDigits(m_random.logUniform(1 / m_spread, m_spread), 3); }

    /// Each # becomes a new parameter, U and V the variables given, and ? any variable.
    std::string filled(std::string_view pattern, std::size_t u = 0, std::size_t v = 0)
    {
        std::string text;
        for (const char letter : pattern) {
            if (letter == '#') {
                const std::string name = "k" + std::to_string(m_values.size());
                m_values[name] = value();
                text += name;
            } else if (letter == 'U' || letter == 'V' || letter == '?') {
                text += variable(letter == 'U' ? u : letter == 'V' ? v : m_random.below(m_size));
            } else {
                text += letter;
            }
        }
        return text;
    }

    /// A growth law at the bottom, and each species eating the one before.
    std::vector<std::string> foodChain()
    {
        std::vector<std::string> rates{
            filled(oneOf({"# U", "# U (1 - U/#)", "# - # U", "# U log(#/U)", "# U (U - #) (1 - U/#)",
                          "# U exp(-# U) - # U", "# sqrt(U) - # U", "# U (1 - (U/#)^#)", "# U (1 + sin(# t)/2 - U)"}))};
        for (std::size_t i = 1; i < m_size; ++i) {
            const std::string eaten = filled(
                oneOf({"U V", "U V/(# + U)", "U^2 V/(# + U^2)", "U V/(# + U^2)", "U V/(U + # V)", "U V/(1 + # U + # V)",
                       "(1 - exp(-# U)) V", "U V exp(-# V)", "sqrt(U) V", "U V^#", "tanh(# U) V", "min(U, #) V"}),
                i - 1, i);
            rates[i - 1] += filled(" - # ") + eaten;
            rates.push_back(filled("# ") + eaten);
            rates.back() += filled(oneOf({" - # U", " - # U", " - # U^2"}), i);
        }
        return rates;
    }

    std::vector<std::string> sumsOfTerms()
    {
        std::vector<std::string> rates(m_size);
        for (std::string& rate : rates) {
            for (std::size_t terms = 1 + m_random.below(3); terms > 0; --terms) {
                rate += oneOf({" + ", " - "});
                rate += filled(oneOf({"#",
                                      "# ?",
                                      "# ?",
                                      "# ?",
                                      "# ? ?",
                                      "# ?^2",
                                      "# ?^3",
                                      "# ?^2 ?",
                                      "# exp(?)",
                                      "# ? exp(-# ?^2)",
                                      "# sqrt(?)",
                                      "# abs(?)^(1/3)",
                                      "# log(?)",
                                      "# log(1 + ?^2)",
                                      "# ?/(# + ?)",
                                      "#/?",
                                      "#/(1 + ?^4)",
                                      "# sin(?)",
                                      "# cos(# ?)",
                                      "# tan(?)",
                                      "# atan(?)",
                                      "# cos(# t)",
                                      "# sign(? - #)",
                                      "# (mod(t, #) < #)",
                                      "# ?/(exp(# U) - 1)",
                                      "# max(?, #)",
                                      "# floor(?)",
                                      "# exp(-(# (t - #))^2)"}));
            }
        }
        return rates;
    }

    Random m_random;
    std::size_t m_size;
    double m_spread;
    ParameterValues m_values;
};

} // namespace

Scene generatedScene(unsigned number)
{
    return Generator(number).scene();
}

} // namespace phaselab::test

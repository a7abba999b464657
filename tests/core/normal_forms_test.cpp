#include "core/results/parameter_plane.h"
#include "core/text/numbers.h"
#include "tests/support/diagrams.h"
#include "tests/support/random.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// A normal form in u, v, w and the parameters a and b, seen in other coordinates, units and time.
class Disguise {
public:
    /// The variables beyond the form's own rates decay.
    Disguise(QStringList rates, unsigned seed)
    {
        Random random(seed);
        while (rates.size() < 3 && random.below(2) == 0)
            rates << QString("-%1 %2").arg(random.uniform(1.5, 4)).arg(QString("uvw").at(rates.size()));
        const auto size = static_cast<std::size_t>(rates.size());
        const auto number = [](double value) { return "(" + QString::fromStdString(exactText(value)) + ")"; };
        Matrix mixing(size);
        for (std::size_t i = 0; i < size; ++i) {
            const double unit = random.logUniform(1e-3, 1e3);
            double reach = 0;
            for (std::size_t j = 0; j < size; ++j)
                reach += 2 * std::abs(mixing(i, j) = unit * (i == j ? 1 : random.uniform(-0.45, 0.45)));
            centre.push_back(unit * random.uniform(-20, 20));
            m_window.push_back(
                {centre[i] - reach * random.uniform(1, 1.5), centre[i] + reach * random.uniform(1, 1.5)});
        }
        const Matrix unmixing = inverse(mixing).value();
        const double speed = random.logUniform(1e-2, 1e2);
        // The last coordinate is bent too, if there are several: w = l + 0.2 u², so that l′ = w′ − 0.4 u u′.
        const QString bend = number(size > 1 ? random.uniform(-0.2, 0.2) : 0);
        rates.back() += " - 2 " + bend + " u (" + rates.front() + ")";
        for (std::size_t k = 0; k < 2; ++k) {
            m_units.at(k) = random.logUniform(1e-3, 1e3);
            m_origins.at(k) = m_units.at(k) * random.uniform(-10, 10);
            m_lines << QString("%1 = (%2 - %3)/%4")
                           .arg(QChar("ab"[k]), QChar("pq"[k]), number(m_origins.at(k)), number(m_units.at(k)));
        }
        for (std::size_t i = 0; i < size; ++i) {
            QStringList coordinate;
            QStringList rate;
            for (std::size_t j = 0; j < size; ++j) {
                coordinate << number(unmixing(i, j)) + " (" + QChar("xyz"[j]) + " - " + number(centre[j]) + ")";
                rate << number(speed * mixing(i, j)) + " (" + rates[static_cast<qsizetype>(j)] + ")";
            }
            m_lines << QChar("uvw"[i]) + QString(" = ") + coordinate.join(" + ") +
                           (i > 0 && i + 1 == size ? " + " + bend + " u^2" : "");
            m_lines << QChar("xyz"[i]) + QString("' = ") + rate.join(" + ");
        }
        m_ranges = {Range{random.uniform(-0.9, -0.4), random.uniform(0.4, 0.9)},
                    {random.uniform(-0.9, -0.4), random.uniform(0.4, 0.9)}};
    }

    Scene scene() const
    {
        Scene scene = sceneOf(m_lines.join(';').toStdString(), {{"p", valueOf(0, 0.1)}, {"q", valueOf(1, 0.1)}});
        scene.home = m_window;
        scene.view.plane = {SweptValue{"p", rangeOf(0)}, SweptValue{"q", rangeOf(1)}};
        scene.view.sweep = {scene.view.plane->front()};
        return scene;
    }

    /// The form's own parameter, from the one that is seen.
    double originalOf(std::size_t axis, double value) const { return (value - m_origins.at(axis)) / m_units.at(axis); }
    QString text() const { return m_lines.join("; "); }

    State centre;

private:
    double valueOf(std::size_t axis, double original) const { return m_origins.at(axis) + m_units.at(axis) * original; }
    Range rangeOf(std::size_t axis) const
    {
        return {valueOf(axis, m_ranges.at(axis).low), valueOf(axis, m_ranges.at(axis).high)};
    }

    QStringList m_lines;
    Box m_window;
    ValuePair m_units{};
    ValuePair m_origins{};
    std::array<Range, 2> m_ranges;
};

QStringList turning(const QString& growth)
{
    return {"u (" + growth + ") - v", "v (" + growth + ") + u"};
}

unsigned seedCount()
{
    return qEnvironmentVariableIsSet("PHASELAB_SEEDS") ? qEnvironmentVariableIntValue("PHASELAB_SEEDS") : 6;
}

} // namespace

class NormalFormsTest : public QObject {
    Q_OBJECT

private slots:
    void eachBifurcationIsFoundAndNoOther_data()
    {
        QTest::addColumn<QStringList>("rates");
        QTest::addColumn<QString>("kinds");
        QTest::addColumn<State>("values");
        const double hysteresis = 2 * std::pow(0.1, 1.5);
        QTest::newRow("fold") << QStringList{"a - u^2"} << "fold" << State{0};
        QTest::newRow("transcritical") << QStringList{"a u - u^2"} << "branch point" << State{0};
        QTest::newRow("pitchfork") << QStringList{"a u - u^3"} << "branch point" << State{0};
        QTest::newRow("subcritical pitchfork")
            << QStringList{"a u + u^3 - u^5"} << "fold, fold, branch point" << State{-0.25, -0.25, 0};
        QTest::newRow("hysteresis") << QStringList{"a + 0.3 u - u^3"} << "fold, fold" << State{-hysteresis, hysteresis};
        QTest::newRow("isola") << QStringList{"0.0004 - u^2 - (a - 0.23)^2"} << "fold, fold" << State{0.21, 0.25};
        QTest::newRow("Hopf") << turning("a - u^2 - v^2") << "supercritical Hopf" << State{0};
        QTest::newRow("degenerate Hopf") << turning("a - (u^2 + v^2)^2") << "degenerate Hopf" << State{0};
        QTest::newRow("two Hopf points") << turning("0.09 - a^2 - u^2 - v^2")
                                         << "supercritical Hopf, supercritical Hopf" << State{-0.3, 0.3};
        QTest::newRow("fold of cycles") << turning("a + u^2 + v^2 - (u^2 + v^2)^2")
                                        << "fold of cycles, subcritical Hopf" << State{-0.25, 0};
        // The loop v² = u² − u³ is invariant at a = 0. The cycle in it is born where the trace at (2/3, 0) is 0.
        QTest::newRow("homoclinic") << QStringList{"v", "u - 1.5 u^2 + v (a/2 - (v^2 - u^2 + u^3))"}
                                    << "supercritical Hopf, homoclinic" << State{-8.0 / 27, 0};
    }

    void eachBifurcationIsFoundAndNoOther()
    {
        QFETCH(const QStringList, rates);
        QFETCH(const QString, kinds);
        QFETCH(const State, values);
        for (unsigned seed = 1; seed <= seedCount(); ++seed) {
            const Disguise disguise(rates, seed);
            const Diagram diagram = diagramOf(disguise.scene());
            State found = valuesOf(diagram);
            for (double& value : found)
                value = disguise.originalOf(0, value);
            const QString message =
                QString("seed %1: ").arg(seed) + kindsOf(diagram) + textOf(found) + " in " + disguise.text();
            QVERIFY2(kindsOf(diagram) == kinds && isNear(found, values, 0, kinds.contains("homoclinic") ? 1e-5 : 1e-6),
                     qPrintable(message));
            for (const Branch& branch : diagram.branches)
                QVERIFY2((branch.stopped[0] + branch.stopped[1]).empty(),
                         qPrintable((branch.stopped[0] + branch.stopped[1]).c_str() + message));
        }
    }

    void eachSpecialPointIsFoundAndNoOther_data()
    {
        QTest::addColumn<QStringList>("rates");
        QTest::addColumn<QString>("kinds");
        QTest::newRow("cusp") << QStringList{"a + b u - u^3"} << "cusp";
        QTest::newRow("Bogdanov-Takens") << QStringList{"v", "a + b u + u^2 - u v"} << "bogdanov-takens";
        QTest::newRow("Bautin") << turning("a + b (u^2 + v^2) - (u^2 + v^2)^2") << "bautin";
        QTest::newRow("a pitchfork that changes its side") << QStringList{"a u + b u^3 - u^5"} << "";
    }

    void eachSpecialPointIsFoundAndNoOther()
    {
        QFETCH(const QStringList, rates);
        QFETCH(const QString, kinds);
        for (unsigned seed = 1; seed <= seedCount(); ++seed) {
            const Disguise disguise(rates, seed);
            const BifurcationSet set = resultOf(parameterPlaneFor(disguise.scene(), false)).diagrams[0];
            QStringList found;
            for (const SpecialPoint& each : set.specialPoints) {
                found << nameOf(each.kind);
                VERIFY_NEAR(State({disguise.originalOf(0, each.values[0]), disguise.originalOf(1, each.values[1])}),
                            State(2), 0, 1e-5);
            }
            QVERIFY2(found.join(", ") == kinds && !set.curves.empty(),
                     qPrintable(found.join(", ") + " in " + disguise.text()));
        }
    }
};

QTEST_APPLESS_MAIN(NormalFormsTest)
#include "normal_forms_test.moc"

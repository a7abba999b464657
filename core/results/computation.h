#pragma once

#include "core/numeric/cancellation.h"

#include <functional>
#include <tuple>
#include <typeinfo>
#include <vector>

namespace phaselab {

/// An immutable value of any type, or none.
struct AnyResult {
    std::shared_ptr<const void> value;
    const std::type_info* type = nullptr;

    template <class Result>
    static AnyResult of(Result result)
    {
        return {std::make_shared<const Result>(std::move(result)), &typeid(Result)};
    }
    /// Null unless it is one.
    template <class Result>
    std::shared_ptr<const Result> as() const
    {
        return value && *type == typeid(Result) ? std::static_pointer_cast<const Result>(value) : nullptr;
    }
    bool operator==(const AnyResult&) const = default;
};

/// Takes a rough or partial result, and the fraction of the work that is done.
template <class Result>
using Report = std::function<void(Result, double progress)>;

class Evaluation;

/// A pure function with its arguments, which has not run yet. The function sees nothing else, so a result is stale
/// exactly when its computation no longer compares equal.
struct AnyComputation {
    struct Call {
        virtual ~Call() = default;
        virtual bool equals(const Call& other) const = 0;
        virtual AnyResult run(Evaluation& evaluation, const AnyResult& known,
                              const Report<AnyResult>& report) const = 0;
    };

    /// Null for no computation.
    std::shared_ptr<const Call> call;

    bool operator==(const AnyComputation& other) const
    {
        return call == other.call || (call && other.call && call->equals(*other.call));
    }
};

template <class Result>
struct Computation : AnyComputation {};

using KnownResults = std::vector<std::pair<AnyComputation, AnyResult>>;

/// Runs computations, each once, and none whose result it is given.
class Evaluation {
public:
    explicit Evaluation(Cancellation cancellation = {}, KnownResults earlier = {})
        : m_cancellation(std::move(cancellation)), m_earlier(std::move(earlier))
    {
    }

    AnyResult operator()(const AnyComputation& computation, const Report<AnyResult>& report = {});
    template <class Result>
    std::shared_ptr<const Result> operator()(const Computation<Result>& computation)
    {
        return (*this)(computation, {}).template as<Result>();
    }

    const Cancellation& cancellation() const { return m_cancellation; }
    /// All that were asked for or needed.
    const KnownResults& results() const { return m_results; }

private:
    Cancellation m_cancellation;
    KnownResults m_earlier;
    KnownResults m_results;
};

template <class Result, class Function, class... Arguments>
class BoundCall final : public AnyComputation::Call {
public:
    explicit BoundCall(Function function, Arguments... arguments)
        : m_function(function), m_arguments(std::move(arguments)...)
    {
    }

    bool equals(const Call& other) const override
    {
        const auto* same = dynamic_cast<const BoundCall*>(&other);
        return same != nullptr && m_function == same->m_function && m_arguments == same->m_arguments;
    }

    AnyResult run(Evaluation& evaluation, const AnyResult& known, const Report<AnyResult>& report) const override
    {
        const Report<Result> typedReport = [&](Result rough, double progress) {
            if (report)
                report(AnyResult::of(std::move(rough)), progress);
        };
        // The arguments are looked up even for a known result, so that theirs are handed on too.
        const auto call = [&](const auto&... values) {
            if (known.value)
                return known;
            if constexpr (requires { m_function(values..., typedReport, evaluation.cancellation()); })
                return AnyResult::of(m_function(values..., typedReport, evaluation.cancellation()));
            else if constexpr (requires { m_function(values..., evaluation.cancellation()); })
                return AnyResult::of(m_function(values..., evaluation.cancellation()));
            else
                return AnyResult::of(m_function(values...));
        };
        return std::apply([&](const auto&... each) { return call(valueOf(each, evaluation)...); }, m_arguments);
    }

private:
    template <class Value>
    static const Value& valueOf(const Value& value, Evaluation& /*unused*/)
    {
        return value;
    }
    template <class Value>
    static const Value& valueOf(const Computation<Value>& computation, Evaluation& evaluation)
    {
        return *evaluation(computation);
    }

    Function m_function;
    std::tuple<Arguments...> m_arguments;
};

/// An argument that is a computation stands for its result. The function may go on to take a `Report` and a
/// `Cancellation`, or the latter alone.
template <class Result, class... Parameters, class... Arguments>
Computation<Result> deferred(Result (*function)(Parameters...), Arguments... arguments)
{
    return {{std::make_shared<BoundCall<Result, decltype(function), Arguments...>>(function, std::move(arguments)...)}};
}

template <class Result>
Result resultOf(const Computation<Result>& computation, const Cancellation& cancellation = {})
{
    return *Evaluation(cancellation)(computation);
}

} // namespace phaselab

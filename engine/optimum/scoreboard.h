#pragma once

#include "engine/catalog/algorithm.h"

#include <atomic>
#include <mutex>

namespace moatwork {

/// The element that a column of an LP speaks of.
struct Subject {
    Carrier carrier = Carrier::Node;
    Index element = kNone;
    Index owner = kNone;

    auto operator<=>(const Subject&) const = default;
};

/// Something that a search has done, kept so that it can be told afterwards.
struct Happening {
    enum class Kind : std::uint8_t { Start, Move, Rounding, Table, Bound, Reduction, Relaxation, Branch };

    Kind kind;
    std::string_view words{}; ///< Not owned: must last until the history has been told.
    std::optional<Solution> solution{};
    EdgeList dropped{};
    std::vector<std::pair<Subject, double>> fractions{};
    Subject branchedOn{};
    double value = 0; ///< Of the LP.
    double cost = 0;  ///< This and the bound are the scoreboard's, just after.
    double bound = 0;
};

/// The best solution and bound so far. Any thread may use it.
class Scoreboard {
public:
    /// A bound within this share of the cost counts as meeting it, unless the costs are whole and add up exactly.
    static constexpr double kTolerance = 5e-10;

    /// Keeps the standing of the task's job up to date, and a history if the task is recorded.
    explicit Scoreboard(const Task& task);

    const Instance& instance() const { return task_.instance; }
    const Graph& graph() const { return task_.graph; }

    /// By the checker; infinite if the solution is infeasible.
    double price(const Solution& solution, Job& job) const;
    /// Returns whether it is the best so far.
    bool offer(const Solution& solution, double cost, Happening::Kind kind, std::string_view words);
    bool offer(const Solution& solution, Job& job, Happening::Kind kind, std::string_view words) {
        return offer(solution, price(solution, job), kind, words);
    }
    /// The bound need only hold for the solutions that are cheaper than the best.
    void raiseBound(double bound, std::string_view proof);

    double cost() const { return cost_; }
    Solution solution() const;
    LowerBound bound() const;
    /// Whether there is nothing better to find where this bound holds.
    bool isClosedBy(double bound) const;
    bool isSolved() const { return isClosedBy(bound_); }

    bool keepsHistory() const { return task_.context.recorder.on(); }
    void note(Happening happening);
    void addFigure(Figure figure);
    // Once all threads have ended.
    const std::vector<Happening>& history() const { return history_; }
    Outcome outcome() const;

private:
    bool isExact() const { return wholeCosts_ && cost_ <= kLargestExactCost; }
    double strengthened(double bound) const;
    void noteLocked(Happening happening);

    const Task& task_;
    bool wholeCosts_;
    mutable std::mutex mutex_;
    Solution solution_;
    std::atomic<double> cost_ = kInfinity;
    std::atomic<double> bound_ = 0;
    std::string proof_ = "the costs not being negative";
    double notedBound_ = 0;
    std::vector<Happening> history_;
    std::vector<Figure> figures_;
};

} // namespace moatwork

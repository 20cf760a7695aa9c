#pragma once

#include "engine/optimum/scoreboard.h"

#include <memory>

namespace moatwork {

/// What one thread of a search works with.
struct Worker {
    Scoreboard& board;
    const Graph& graph;
    Job& job;
    Random& random;
};

struct Move {
    Solution solution;     ///< May be infeasible, and is then not taken.
    std::string_view what; ///< A string literal, such as "Closing a facility".
};

/// The moves that are made for one problem.
class Neighbourhood {
public:
    virtual ~Neighbourhood() = default;

    /// A feasible solution, quickly.
    virtual Solution first() = 0;
    /// From a feasible solution that costs more than 0.
    virtual Move propose(const Solution& current) = 0;
};

std::unique_ptr<Neighbourhood> neighbourhoodFor(const Worker& worker);

std::unique_ptr<Neighbourhood> neighbourhoodOf(const SteinerTree& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const SteinerForest& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const GroupSteiner& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const Overlap& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const GroupFacilityLocation& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const FacilityLocation& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const ConnectedFacilityLocation& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const RentOrBuy& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const Maybecast& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const MulticommodityCfl& problem, const Worker& worker);
std::unique_ptr<Neighbourhood> neighbourhoodOf(const Coverage& problem, const Worker& worker);

/// Puts a first solution on the board.
void findFirstSolution(const Worker& worker);

/// Walks from the board's solution until that is proved optimal, or `patience` moves in a row have not beaten it. As
/// in Dueck's record-to-record travel, a move is taken if it stays near the record.
void searchLocally(const Worker& worker, Index patience, Index mostMoves = kNone);

} // namespace moatwork

#include "engine/lp/linear_program.h"

#include "engine/core/error.h"
#include "engine/core/memory.h"

#include <glpk.h>

#include <cmath>
#include <span>
#include <utility>

namespace moatwork {
namespace {

// GLPK's environment is per thread, and leaks unless it is freed after that thread's last problem.
thread_local int programsOnThisThread = 0;

// GLPK's simplex has no callback, so it is stopped this often to look at the job. Counting pivots, not seconds,
// keeps the optimum that it reaches the same from run to run.
constexpr std::size_t kMostPivotsPerSlice = 400;
constexpr std::size_t kLeastPivotsPerSlice = 20;
constexpr int kPivotsPerStart = 100;              // what starting a slice costs
constexpr std::size_t kWorkPerSlice = 30'000'000; // pivots times the size of the program

// The solver's tolerances are near 1e-7 in absolute terms; a typical cost of this size leaves room on both sides.
constexpr double kScaledTypicalCost = 1000;

int fromOne(Index index) {
    return static_cast<int>(index) + 1;
}

Index indexOf(ColumnId column) {
    return static_cast<Index>(column);
}

void require(bool condition, const char* fault) {
    if (!condition) {
        throw Error(Failure::Internal, std::string("the linear program ") + fault);
    }
}

std::vector<Term> merged(std::vector<Term> terms) {
    std::stable_sort(terms.begin(), terms.end(), [](const Term& a, const Term& b) { return a.column < b.column; });
    std::vector<Term> distinct;
    for (const Term& term : terms) {
        if (!distinct.empty() && distinct.back().column == term.column) {
            distinct.back().coefficient += term.coefficient;
        } else {
            distinct.push_back(term);
        }
    }
    std::erase_if(distinct, [](const Term& term) { return term.coefficient == 0; });
    return distinct;
}

} // namespace

LinearProgram::LinearProgram(double typicalCost)
    : problem_(glp_create_prob()), costScale_(std::isnormal(typicalCost) ? typicalCost / kScaledTypicalCost : 1) {
    ++programsOnThisThread;
    glp_term_out(GLP_OFF);
}

LinearProgram::~LinearProgram() {
    glp_delete_prob(problem_);
    if (--programsOnThisThread == 0) {
        glp_free_env();
    }
}

double LinearProgram::size() const {
    return static_cast<double>(rows_.size() + columns_.size()) + static_cast<double>(termCount_) / 4;
}

/// GLPK ends the process when it gets no memory, so the room to grow and to solve is asked for ahead.
void LinearProgram::requireRoomToGrow() {
    constexpr double kBytesPerEntry = 400; // here and in GLPK; its simplex takes about half as much again
    constexpr double kGrowth = 0.25;
    if (const double bytes = kBytesPerEntry * size(); bytes > bytesGranted_) {
        requireMemory((kGrowth + 0.5 * (1 + kGrowth)) * bytes, "growing and solving the LP");
        bytesGranted_ = (1 + kGrowth) * bytes;
    }
}

ColumnId LinearProgram::addColumn(double cost, double upper) {
    requireRoomToGrow();
    require(std::isfinite(cost / costScale_) && std::isfinite(upper) && upper >= 0, "has a column that is not finite");
    const int column = glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, column, upper == 0 ? GLP_FX : GLP_DB, 0, upper);
    glp_set_obj_coef(problem_, column, cost / costScale_);
    columns_.push_back({cost, upper});
    return ColumnId{columnCount() - 1};
}

void LinearProgram::setBounds(ColumnId column, double lower, double upper) {
    require(indexOf(column) < columnCount() && lower >= 0 && lower <= upper && std::isfinite(upper),
            "has wrong bounds");
    if (Column& own = columns_[indexOf(column)]; own.lower != lower || own.upper != upper) {
        glp_set_col_bnds(problem_, fromOne(indexOf(column)), lower == upper ? GLP_FX : GLP_DB, lower, upper);
        own.lower = lower;
        own.upper = upper;
    }
}

void LinearProgram::addRow(std::vector<Term> terms, double least, RowKind kind) {
    require(std::isfinite(least), "has a row that is not finite");
    if (4 * kPivotsPerStart * size() > workLimit_) {
        throw Exhausted();
    }
    requireRoomToGrow();
    terms = merged(std::move(terms));
    std::vector<int> columns{0};
    std::vector<double> coefficients{0};
    for (const Term& term : terms) {
        require(indexOf(term.column) < columnCount(), "has a row with an unknown column");
        require(std::isfinite(term.coefficient), "has a row that is not finite");
        columns.push_back(fromOne(indexOf(term.column)));
        coefficients.push_back(term.coefficient);
    }
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, kind == RowKind::Equation ? GLP_FX : GLP_LO, least, least);
    glp_set_mat_row(problem_, row, static_cast<int>(terms.size()), columns.data(), coefficients.data());
    termCount_ += terms.size();
    rows_.push_back({std::move(terms), least, kind});
}

bool LinearProgram::solve(Job& job) {
    if (!runSimplex(job)) {
        glp_std_basis(problem_); // the old basis may have become ill-conditioned
        require(runSimplex(job), "could not be solved: its costs may differ too much in size");
    }
    if (glp_get_status(problem_) == GLP_NOFEAS) {
        return false;
    }
    readSolution();
    return true;
}

bool LinearProgram::runSimplex(Job& job) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.it_lim = static_cast<int>(
        std::clamp(kWorkPerSlice / (1 + termCount_ + columns_.size()), kLeastPivotsPerSlice, kMostPivotsPerSlice));
    int outcome = GLP_EITLIM;
    while (outcome == GLP_EITLIM) {
        job.check();
        if (workLeft_ < 0) {
            throw Exhausted();
        }
        const int before = glp_get_it_cnt(problem_);
        outcome = glp_simplex(problem_, &settings);
        workLeft_ -= size() * (kPivotsPerStart + glp_get_it_cnt(problem_) - before);
    }
    const int status = glp_get_status(problem_);
    return outcome == 0 && (status == GLP_OPT || status == GLP_NOFEAS);
}

void LinearProgram::readSolution() {
    for (Index c = 0; c < columnCount(); ++c) {
        columns_[c].value = std::clamp(glp_get_col_prim(problem_, fromOne(c)), columns_[c].lower, columns_[c].upper);
    }
    for (Index r = 0; r < rowCount(); ++r) {
        Row& row = rows_[r];
        row.dual = std::max(row.kind == RowKind::Equation ? -kInfinity : 0.0, glp_get_row_dual(problem_, fromOne(r))) *
                   costScale_;
        const bool hasSlack = row.kind == RowKind::Cut && glp_get_row_stat(problem_, fromOne(r)) == GLP_BS &&
                              glp_get_row_prim(problem_, fromOne(r)) > row.least + 1e-6;
        row.slackSolves = hasSlack ? row.slackSolves + 1 : 0;
    }
}

double LinearProgram::value(ColumnId column) const {
    return columns_[indexOf(column)].value;
}

double LinearProgram::objective() const {
    double total = 0;
    for (const Column& column : columns_) {
        total += column.cost * column.value;
    }
    return total;
}

std::vector<long double> LinearProgram::reducedCosts() const {
    std::vector<long double> reducedCost;
    reducedCost.reserve(columns_.size());
    for (const Column& column : columns_) {
        reducedCost.push_back(column.cost);
    }
    for (const Row& row : rows_) {
        for (const Term& term : row.dual == 0 ? std::span<const Term>() : row.terms) {
            reducedCost[indexOf(term.column)] -= static_cast<long double>(row.dual) * term.coefficient;
        }
    }
    return reducedCost;
}

double LinearProgram::provedBound() const {
    long double bound = 0;
    for (const Row& row : rows_) {
        bound += static_cast<long double>(row.dual) * row.least;
    }
    const std::vector<long double> reducedCost = reducedCosts();
    for (Index c = 0; c < columnCount(); ++c) {
        bound += reducedCost[c] * (reducedCost[c] < 0 ? columns_[c].upper : columns_[c].lower);
    }
    return static_cast<double>(bound);
}

void LinearProgram::dropSlackRows(Index solves) {
    const auto isStale = [&](const Row& row) { return row.slackSolves >= std::max<Index>(solves, 1); };
    std::vector<int> dropped{0};
    for (Index r = 0; r < rowCount(); ++r) {
        if (isStale(rows_[r])) {
            dropped.push_back(fromOne(r));
            termCount_ -= rows_[r].terms.size();
        }
    }
    if (dropped.size() > 1) {
        glp_del_rows(problem_, static_cast<int>(dropped.size()) - 1, dropped.data());
        std::erase_if(rows_, isStale);
    }
}

} // namespace moatwork

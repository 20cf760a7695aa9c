#include "engine/problems/overlap/hub_rounding.h"

#include <utility>

namespace moatwork {
namespace {

enum Line : std::uint16_t { Weigh = 1, Heavy, Visit, TypeC, Gather, TypeA, TypeB, Descend };

// The paper leaves open how paths are cut into segments for type B, and its two literal readings are wrong: one is
// infeasible and one breaks the factor. Going down from the root, and starting afresh at each hub, is right.
constexpr std::array<std::string_view, 8> kLines{
    "Y(v) = the y at or below v; v's own y counts as a child",
    "call v heavy if Y(v) ≥ 1/3",
    "visit(v, acc), from the root with acc = 0:",
    "  if no child has Y ≥ 2/3: hub C at v, and return",
    "  add the Y of the children that are not heavy to acc",
    "  if two children are heavy: hub A at v, acc = 0",
    "  else if acc ≥ 1/3: hub B at v, acc = 0",
    "  visit each heavy child with acc",
};

// One tolerance on every threshold, so that an LP value a hair below 1/3 is rounded as 1/3 on both sides.
constexpr double kTolerance = 1e-7;
constexpr double kThird = 1.0 / 3 - kTolerance;
constexpr double kTwoThirds = 2.0 / 3 - kTolerance;

} // namespace

HubMarker::HubMarker(const RootedTree& tree, ViewId view, Recorder& recorder)
    : tree_(tree), view_(view), recorder_(recorder),
      glyphs_{{{recorder, Meaning::HubA, "Hub A: the mass forks", {view, true}},
               {recorder, Meaning::HubB, "Hub B: 1/3 was passed by", {view, true}},
               {recorder, Meaning::HubC, "Hub C: the descent ends", {view, true}}}},
      own_(tree.size(), 0), below_(tree.size(), 0) {}

std::vector<Hub> HubMarker::mark(const Portions& y, Index owner) {
    const Subroutine subroutine(recorder_, {"Mark hubs", kLines});
    owner_ = owner;
    NodeList holders{tree_.rootOf(y.front().node)};
    for (const Portion& portion : y) {
        holders.push_back(portion.node);
    }
    const NodeList support = tree_.span(holders);
    weigh(y, support);

    Layer masses(recorder_, Meaning::Mass, "y: share of a node", {view_});
    Layer sums(recorder_, Meaning::NodeValue, "Y: all y at or below", {view_});
    Layer heavy(recorder_, Meaning::Marked, "Heavy: Y ≥ 1/3", {view_});
    for (const Portion& portion : y) {
        masses.add(portion.node, owner, portion.amount);
    }
    for (const NodeId v : support) {
        sums.add(v, owner, below_[v]);
        if (below_[v] >= kThird) {
            heavy.add(v, owner);
        }
    }
    recorder_.step(Heavy, "The LP gave {} a total y of {}, on {}. Summed up the tree, it shows which nodes are heavy.",
                   OwnerRef{owner}, Fraction{below_[support.front()]}, Count{y.size(), "node"});

    visitFrom(support.front());
    for (const NodeId v : support) {
        own_[v] = below_[v] = 0;
    }
    return std::exchange(hubs_, {});
}

void HubMarker::weigh(const Portions& y, const NodeList& support) {
    for (const Portion& portion : y) {
        own_[portion.node] = below_[portion.node] = portion.amount;
    }
    for (std::size_t i = support.size(); i-- > 1;) {
        below_[tree_.parent(support[i])] += below_[support[i]];
    }
}

HubMarker::Children HubMarker::childrenOf(NodeId v) const {
    Children children;
    const auto add = [&](NodeId child, double mass) {
        children.largest = std::max(children.largest, mass);
        if (mass >= kThird) {
            children.heavy.push_back(child);
        } else {
            children.lightTotal += mass;
        }
    };
    add(v, own_[v]); // as if on a leaf at distance 0: with hubs at leaves only, the LP would be no relaxation
    for (const NodeId child : tree_.children(v)) {
        add(child, below_[child]);
    }
    return children;
}

void HubMarker::visitFrom(NodeId root) {
    struct Pending {
        NodeId node;
        double acc;
        bool ownLeaf;
    };
    const OwnerRef owner{owner_};
    Gauge accGauge(recorder_, "acc");
    std::vector<Pending> pending{{root, 0, false}};
    while (!pending.empty()) {
        auto [v, acc, ownLeaf] = pending.back();
        pending.pop_back();
        const NodeRef node{v, view_};
        const Children children = ownLeaf ? Children{} : childrenOf(v);
        accGauge.set(acc);
        if (ownLeaf || (children.heavy == NodeList{v} && own_[v] == below_[v])) {
            place(v, HubType::C);
            recorder_.step(
                TypeC, "{} itself holds y = {}, which counts as a heavy leaf below it. So it is a type C hub for {}.",
                node, Fraction{own_[v]}, owner);
            continue;
        }
        if (children.largest < kTwoThirds) {
            place(v, HubType::C);
            recorder_.step(TypeC, "No child of {} holds 2/3 (the most is {}), so it is a type C hub for {}.", node,
                           Fraction{children.largest}, owner);
            continue;
        }
        acc += children.lightTotal;
        accGauge.set(acc);
        if (children.heavy.size() > 1) {
            place(v, HubType::A);
            acc = 0;
            recorder_.step(TypeA,
                           children.heavy.front() == v
                               ? "{} holds at least 1/3 itself, and so does a child, so it is a type A hub for {}."
                               : "Two children of {} hold at least 1/3 each, so it is a type A hub for {}.",
                           node, owner);
        } else if (acc >= kThird) {
            place(v, HubType::B);
            recorder_.step(TypeB,
                           "The light children passed on the way to {} add up to {}, so it is a type B hub for {}.",
                           node, Fraction{std::exchange(acc, 0)}, owner);
        } else {
            recorder_.briefStep(
                Descend,
                "{} has one heavy child, and the light ones so far (acc) hold {}, under 1/3. So {} needs no hub here.",
                node, Fraction{acc}, owner);
        }
        for (auto child = children.heavy.rbegin(); child != children.heavy.rend(); ++child) {
            pending.push_back({*child, acc, *child == v});
        }
    }
}

void HubMarker::place(NodeId v, HubType type) {
    hubs_.push_back({v, type});
    glyphs_[static_cast<std::size_t>(type)].add(v, owner_);
}

void showHeavyEdges(const Portions& z, Index owner, ViewId view, std::uint16_t line, Recorder& recorder) {
    if (recorder.on() && !z.empty()) {
        Layer shares(recorder, Meaning::Share, "z: share of an edge", {view});
        for (const Portion& portion : z) {
            shares.add(portion.node, owner, portion.amount);
        }
        recorder.step(line, "The LP uses {} for {}, and gives z ≥ 1/3 to {} of them.", Count{z.size(), "tree edge"},
                      OwnerRef{owner}, heavyEdges(z).size());
    }
}

NodeList heavyEdges(const Portions& z) {
    NodeList edges;
    for (const Portion& portion : z) {
        if (portion.amount >= kThird) {
            edges.push_back(portion.node);
        }
    }
    return edges;
}

} // namespace moatwork

// Labels are placed in order of importance, each where there is still room. One that finds none is left out.

#include "ui/canvas/chips.h"
#include "ui/canvas/label_space.h"
#include "ui/canvas/painters.h"
#include "ui/common/text.h"

#include <QPainter>

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace moatwork::ui {
namespace {

constexpr std::size_t kMostCandidates = 500;
constexpr qsizetype kLongestName = 24;

class LabelPainter {
public:
    LabelPainter(QPainter& painter, const Easel& easel, const LabelOptions& options)
        : easel_(easel), options_(options), space_(easel.area), chips_(chipsOf(easel, options.tags)),
          nodeType_(painter, easel.theme,
                    easel.spacing > 70   ? 14
                    : easel.spacing > 30 ? 12
                                         : 11),
          edgeType_(painter, easel.theme, easel.spacing > 70 ? 13 : 11) {
        for (const Meaning meaning :
             {Meaning::Mass, Meaning::Marked, Meaning::Open, Meaning::Meeting, Meaning::Sampled}) {
            for (const Overlay::Item& item : easel.overlay.of(meaning)) {
                haloed_.insert(item.element);
            }
        }
    }

    void paint() {
        survey();
        NodeList first = easel_.view.pointedAt;
        append(first, easel_.overlay.subjectNodes);
        for (const auto& [v, chips] : chips_) {
            const auto matters = [&](const Chip& chip) { return easel_.overlay.isFront(chip.owner); };
            if (first.size() < kMostCandidates && std::any_of(chips.begin(), chips.end(), matters)) {
                first.push_back(v);
            }
        }
        labelNodes(first, true);
        labelValues();
        for (const EdgeId e : easel_.overlay.subjectEdges) {
            labelCost(e, true);
        }
        if (easel_.spacing < 9 || easel_.census().nodes > 3 * kMostCandidates) {
            return;
        }
        if (visible_.size() > kMostCandidates) { // too many to name the bystanders
            std::erase_if(visible_,
                          [&](NodeId v) { return !chips_.contains(v) && !easel_.view.cast.members.contains(v); });
            visible_.resize(visible_.size() > kMostCandidates ? 0 : visible_.size());
        }
        std::stable_partition(visible_.begin(), visible_.end(),
                              [&](NodeId v) { return chips_.contains(v) || easel_.view.cast.members.contains(v); });
        labelNodes(visible_, false);
        const bool uncrowded =
            edges_.size() <= kMostCandidates && edges_.size() <= std::max<std::size_t>(3 * visible_.size(), 20);
        if (options_.costs && uncrowded && easel_.spacing > (easel_.namesInside ? 38 : 58)) {
            for (const EdgeId e : edges_) {
                labelCost(e, false);
            }
        }
    }

private:
    double clearance(NodeId v) const {
        const double radius = easel_.radiusOf(v);
        return radius + (haloed_.contains(v) ? std::clamp(0.9 * radius, 5.0, 10.0) : radius / 8);
    }

    /// During a run, the names of bystanders would hide what is built, unless there is plenty of room.
    bool namesAll() const {
        if (easel_.overlay.running) {
            return easel_.spacing > (easel_.diagram.schematic ? 15 : 50);
        }
        return easel_.diagram.longestName > 4 || easel_.spacing > 34;
    }

    void survey() {
        if (easel_.spacing < 9 || easel_.census().nodes > 3 * kMostCandidates) {
            return;
        }
        for (NodeId v = 0; v < countOf(easel_.diagram.nodes); ++v) {
            if (easel_.isVisible(v)) {
                visible_.push_back(v);
            }
        }
        for (const NodeId v : visible_) {
            space_.addNode(easel_.at(v), 0.8 * easel_.radiusOf(v) - 1);
        }
        for (const Overlay::Item& spot : easel_.overlay.of(Meaning::Spot)) {
            if (easel_.diagram.edges[spot.element].shown()) {
                space_.addNode(easel_.stroke(spot.element).at(easel_.shownAt(spot.element, spot.value)), 7);
            }
        }
        for (EdgeId e = 0; e < countOf(easel_.diagram.edges) && edges_.size() <= 3 * kMostCandidates; ++e) {
            if (easel_.showsEdge(e)) {
                edges_.push_back(e);
                space_.addLine(easel_.stroke(e).from, easel_.stroke(e).to);
            }
        }
    }

    bool place(NodeId v, const std::vector<Chip>& row) {
        const auto box =
            space_.placeBeside(easel_.at(v), clearance(v), nodeType_.sizeOf(row),
                               {easel_.diagram.sideways, row.front().kind != Chip::Kind::Name || !row.front().dimmed});
        if (box) {
            nodeType_.paint(row, *box);
        }
        return box.has_value();
    }

    void labelNodes(const NodeList& nodes, bool important) {
        for (const NodeId v : nodes) {
            if (!easel_.isVisible(v) || !labelled_.insert(v).second) {
                continue;
            }
            const QString& name = easel_.diagram.nodes[v].name;
            const bool hasRole = easel_.view.cast.members.contains(v);
            const bool wantsName = important || hasRole || chips_.contains(v) || namesAll();
            std::vector<Chip> nameChip;
            if (options_.names && wantsName && !easel_.namesInside && !name.isEmpty()) {
                nameChip.push_back({Chip::Kind::Name,
                                    name.size() > kLongestName ? name.left(kLongestName - 1) + "…" : name, kNone,
                                    Meaning::Hub, !important && !hasRole});
            }
            const auto chips = chips_.find(v);
            if (chips != chips_.end() && easel_.diagram.sideways) {
                std::vector<Chip> row = condensed(chips->second, 2);
                append(row, nameChip);
                if (place(v, row)) {
                    continue;
                }
            }
            if (chips != chips_.end() && !place(v, condensed(chips->second, 3))) {
                place(v, condensed(chips->second, 1));
            }
            if (!nameChip.empty()) {
                place(v, nameChip);
            }
        }
    }

    bool labelAlong(const Stroke& stroke, const Chip& chip) {
        QRectF box({}, edgeType_.sizeOf({chip}));
        for (const double t : {0.5, 0.38, 0.62, 0.28, 0.72}) {
            box.moveCenter(stroke.at(t));
            if (space_.isFree(box)) {
                space_.take(box);
                edgeType_.paint({chip}, box);
                return true;
            }
        }
        return false;
    }

    void labelValues() {
        std::size_t tried = 0;
        std::unordered_map<EdgeId, QString> words;
        for (const Overlay::Item& item : easel_.overlay.of(Meaning::EdgeWords)) {
            if (easel_.spacing > 70) {
                words[item.element] = qs(easel_.overlay.strings[item.words()]);
            }
        }
        for (const Meaning meaning : {Meaning::EdgeValue, Meaning::Share}) {
            for (const Overlay::Item& item : easel_.overlay.of(meaning)) {
                if (easel_.diagram.edges[item.element].shown() && !easel_.overlay.isDimmed(item.owner) &&
                    easel_.spacing > 9 && easel_.showsEdge(item.element) && ++tried < kMostCandidates &&
                    labelledEdges_.insert(item.element).second) {
                    const std::string text =
                        meaning == Meaning::Share ? formatFraction(item.value) : formatNumber(item.value);
                    const Stroke stroke = easel_.stroke(item.element);
                    const Chip full{Chip::Kind::Value, qs(text) + ": " + words[item.element], item.owner};
                    if (words[item.element].isEmpty() || edgeType_.sizeOf({full}).width() > 0.85 * stroke.length() ||
                        !labelAlong(stroke, full)) {
                        labelAlong(stroke, {Chip::Kind::Value, qs(text), item.owner});
                    }
                }
            }
        }
    }

    void labelCost(EdgeId e, bool important) {
        const Diagram::Edge& edge = easel_.diagram.edges[e];
        if (edge.shown() && edge.cost && options_.costs && labelledEdges_.insert(e).second) {
            labelAlong(easel_.stroke(e), {Chip::Kind::Cost, numberText(*edge.cost), kNone, Meaning::Hub, !important});
        }
    }

    const Easel& easel_;
    const LabelOptions& options_;
    LabelSpace space_;
    std::map<NodeId, std::vector<Chip>> chips_;
    ChipPainter nodeType_;
    ChipPainter edgeType_;
    NodeList visible_;
    EdgeList edges_;
    std::unordered_set<NodeId> haloed_;
    std::unordered_set<NodeId> labelled_;
    std::unordered_set<EdgeId> labelledEdges_;
};

} // namespace

void paintLabels(QPainter& painter, const Easel& easel, const LabelOptions& options) {
    if (options.names || options.costs || options.tags) {
        LabelPainter(painter, easel, options).paint();
    }
}

} // namespace moatwork::ui

#pragma once

#include "engine/formats/geography.h"
#include "engine/formats/id_index.h"
#include "engine/formats/readers.h"

#include <functional>
#include <map>

namespace moatwork {

/// Makes a network from nodes and edges with named attributes, by the import rules that all such formats share.
class NetworkBuilder {
public:
    /// A reader gives each element a `where` of its own choice, and `describe` puts that into words for a message.
    NetworkBuilder(const Reading& reading, std::function<std::string(std::size_t where)> describe)
        : reading_(reading), describe_(std::move(describe)) {}

    NodeId addNode(std::string_view id, std::size_t where);
    /// kNone if there is none.
    NodeId findNode(std::string_view id) const;
    /// Knows label, name, x, y, latitude and longitude, in any case, and passes over the rest.
    void setNodeAttribute(NodeId v, std::string_view name, std::string_view value, std::size_t where);

    /// Its ends may be added later.
    EdgeId addEdge(std::string_view source, std::string_view target, bool directed, std::size_t where);
    void setEdgeAttribute(EdgeId e, std::string_view name, std::string_view value);

    bool mayBeCost(std::string_view attribute) const;

    void directAllEdges() { directed_.assign(directed_.size(), true); }

    /// An edge without a cost takes its drawn length, as it does its kilometres.
    void preferDrawnLength() { preferDrawnLength_ = true; }
    /// Chooses positions and costs, and puts the network into the reading's instance.
    void finish();

private:
    struct Coordinates {
        std::optional<double> x;
        std::optional<double> y;
        std::optional<double> longitude;
        std::optional<double> latitude;
    };
    struct LooseEnd {
        EdgeId edge;
        NodeId Edge::*end;
        std::string id;
    };
    struct Column {
        std::vector<double> values; ///< By edge; NaN where there is none.
        EdgeId firstFault = kNone;
        std::string faultyText;
    };

    void tieLooseEnds();
    void placeNodes();
    std::vector<std::string> costColumns() const;
    Index takeCosts(const std::string& name, std::vector<bool>& priced);
    void chooseCosts();

    const Reading& reading_;
    std::function<std::string(std::size_t)> describe_;
    Network network_;
    IdIndex ids_{network_.nodes};
    std::vector<Coordinates> coordinates_;
    std::vector<std::optional<Place>> places_; ///< Empty unless the network is geographic.
    std::vector<LooseEnd> looseEnds_;
    std::vector<bool> directed_;
    std::vector<std::size_t> edgeWhere_;
    std::map<std::string, Column> columns_;
    bool preferDrawnLength_ = false;
    bool notedCoordinate_ = false;
};

/// With the ids 1, 2 and so on.
std::vector<Node> numberedNodes(std::size_t count);

/// Obeys ImportOptions::cost for a format whose edges have one cost and nothing else.
void overrideCosts(const Reading& reading);

/// Reads arcs as edges: an arc and its equal reverse become one. `directed` tells which edges are arcs.
void undirect(std::vector<Edge>& edges, const std::vector<bool>& directed, std::vector<std::string>& notes);

} // namespace moatwork

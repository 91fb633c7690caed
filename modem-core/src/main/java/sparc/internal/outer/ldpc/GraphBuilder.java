package sparc.internal.outer.ldpc;

import static sparc.internal.kernel.Kernel.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparc.internal.outer.GaloisField;
import sparc.internal.util.SplitMix64;
import sparc.profile.OuterCode;

/**
 * Grows the graph one group at a time, weakest first, so the sections that fail most get the cleanest neighbourhoods.
 * For each group it draws candidates and keeps the one with the fewest flaws. The worst flaw is a codeword of two or
 * three sections, on which the decoder can end wrongly with every check satisfied; the next is a pair of sections that
 * share two checks, which misleads belief propagation.
 *
 * <p>It uses integers only, so every machine builds the same graph. Codewords depend on each step of it.
 */
final class GraphBuilder {

    private static final int CANDIDATES = 24;
    private static final int COST_OF_WEIGHT_2 = 1 << 16;
    private static final int COST_OF_WEIGHT_3 = 1 << 4;

    private final GaloisField field;
    private final SplitMix64 random;
    private final int[] layerDegrees;
    private final List<List<Column>> columnsByCheck = new ArrayList<>();
    private final Map<Column, Integer> directions = new HashMap<>();

    private GraphBuilder(GaloisField field, int checks, long seed) {
        this.field = field;
        random = new SplitMix64(seed);
        layerDegrees = new int[checks / LANES];
        for (int check = 0; check < checks; check++) {
            columnsByCheck.add(new ArrayList<>());
        }
    }

    /** Each group's edges; an unchecked group has none. */
    static List<List<Edge>> build(int sections, OuterCode.Ldpc code, GaloisField field, long seed) {
        GraphBuilder builder = new GraphBuilder(field, code.checks(), seed);
        List<List<Edge>> graph = new ArrayList<>(Collections.nCopies(sections / LANES, List.of()));
        for (int first = sections - LANES; first >= code.unchecked(); first -= LANES) {
            graph.set(first / LANES, builder.addGroup(first >= sections - code.triple() ? 3 : 2));
        }
        return List.copyOf(graph);
    }

    private List<Edge> addGroup(int degree) {
        List<Edge> best = List.of();
        long leastCost = Long.MAX_VALUE;
        for (int candidate = 0; candidate < CANDIDATES && leastCost > 0; candidate++) {
            List<Edge> edges = draw(degree);
            // The group's sections can form a codeword with each other, so it is judged in place.
            add(edges, 1);
            long cost = cost(Column.of(edges, 0));
            remove(edges, 1);
            if (cost < leastCost) {
                leastCost = cost;
                best = edges;
            }
        }
        add(best, 0);
        best.forEach(edge -> layerDegrees[edge.layer()]++);
        return best;
    }

    /** Random edges into lightly loaded layers, no two into the same check. */
    private List<Edge> draw(int degree) {
        List<Edge> edges = new ArrayList<>();
        int[] loads = layerDegrees.clone();
        while (edges.size() < degree) {
            Edge edge = new Edge(lightLayer(loads), random.nextInt(LANES), 1 + random.nextInt(field.size() - 1));
            if (edges.stream().noneMatch(other -> other.check(0) == edge.check(0))) {
                edges.add(edge);
                loads[edge.layer()]++;
            }
        }
        return List.copyOf(edges);
    }

    /** Loads may differ by two. Strictly equal ones would pair the layers the same way again and again. */
    private int lightLayer(int[] loads) {
        int least = Arrays.stream(loads).min().orElseThrow();
        int layer;
        do {
            layer = random.nextInt(loads.length);
        } while (loads[layer] > least + 1);
        return layer;
    }

    /** By symmetry, the flaws of a group's first section are those of all sixteen. */
    private long cost(Column column) {
        long cost = 0;
        for (int entry = 0; entry < column.weight(); entry++) {
            int check = column.check(entry);
            long overlaps = 0;
            for (Column neighbour : columnsByCheck.get(check)) {
                Column rest = column.cancel(check, neighbour, field);
                if (rest.weight() == 0) {
                    cost += COST_OF_WEIGHT_2;
                } else {
                    cost += (long) COST_OF_WEIGHT_3 * directions.getOrDefault(rest.direction(field), 0);
                }
                overlaps += rest.weight() < column.weight() + neighbour.weight() - 2 ? 1 : 0;
            }
            cost += overlaps * overlaps;
        }
        return cost;
    }

    private void add(List<Edge> edges, int firstLane) {
        for (int lane = firstLane; lane < LANES; lane++) {
            Column column = Column.of(edges, lane);
            directions.merge(column.direction(field), 1, Integer::sum);
            for (Edge edge : edges) {
                columnsByCheck.get(edge.check(lane)).add(column);
            }
        }
    }

    /** Undoes the last {@link #add}. */
    private void remove(List<Edge> edges, int firstLane) {
        for (int lane = firstLane; lane < LANES; lane++) {
            directions.merge(Column.of(edges, lane).direction(field), -1, Integer::sum);
            for (Edge edge : edges) {
                List<Column> columns = columnsByCheck.get(edge.check(lane));
                columns.remove(columns.size() - 1);
            }
        }
    }
}

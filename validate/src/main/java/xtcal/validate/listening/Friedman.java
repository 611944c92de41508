package xtcal.validate.listening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Friedman's rank test of k conditions over n blocks, with the correction for ties. With the ranks r taken within each
 * block, and centred on (k + 1)/2, {@code χ² = (k − 1)·Σⱼ(Σᵢ rᵢⱼ)² / Σᵢⱼ rᵢⱼ²}.
 *
 * @param untiedBlocks those in which the conditions differ at all; the others leave χ² as it is
 * @param meanRanks of each condition, where k is the best
 * @param exact is there while the blocks are few enough to count every arrangement
 */
record Friedman(int blocks, int untiedBlocks, double chiSquare, List<Double> meanRanks, Optional<Exact> exact) {
    /** With no more untied blocks than this, the χ² distribution is too rough a guide to quote. */
    static final int TOO_FEW_FOR_CHI_SQUARE = 10;

    /** The share of all arrangements within the blocks whose χ² is as large, and the least that it could have been. */
    record Exact(double p, double smallestP) {}

    /** The test of scores given as a row for each block. It is undefined if every block is one tie. */
    static Optional<Friedman> of(List<double[]> scores) {
        List<int[]> untied = scores.stream()
                .map(Friedman::doubledCentredRanks)
                .filter(ranks -> squares(ranks) > 0)
                .toList();
        if (untied.isEmpty()) {
            return Optional.empty();
        }
        int k = untied.get(0).length;
        int[] sums = new int[k];
        Arrays.setAll(sums, j -> untied.stream().mapToInt(ranks -> ranks[j]).sum());
        double spread = untied.stream().mapToLong(Friedman::squares).sum();
        boolean isCountable = untied.size() <= (k <= 3 ? 30 : k == 4 ? 12 : 0);
        List<Double> meanRanks = Arrays.stream(sums)
                .mapToObj(sum -> (k + 1 + (double) sum / scores.size()) / 2)
                .toList();
        Optional<Exact> exact = isCountable ? Optional.of(count(untied, squares(sums))) : Optional.empty();
        double chiSquare = (k - 1.0) * squares(sums) / spread;
        return Optional.of(new Friedman(scores.size(), untied.size(), chiSquare, meanRanks, exact));
    }

    /** Doubled, so that the mean ranks of ties are whole numbers and sums compare exactly. */
    private static int[] doubledCentredRanks(double[] block) {
        return Arrays.stream(new NaturalRanking().rank(block))
                .mapToInt(rank -> (int) Math.round(2 * rank) - block.length - 1)
                .toArray();
    }

    private static long squares(int[] values) {
        return Arrays.stream(values).mapToLong(value -> (long) value * value).sum();
    }

    /** Builds the distribution of the rank sums block by block. Their order does not matter, so they are kept sorted. */
    private static Exact count(List<int[]> blocks, long observed) {
        int k = blocks.get(0).length;
        Map<List<Integer>, Double> chances = Map.of(Collections.nCopies(k, 0), 1.0);
        for (int[] block : blocks) {
            Set<List<Integer>> orders = orders(Arrays.stream(block).boxed().toList());
            Map<List<Integer>, Double> next = new HashMap<>();
            chances.forEach((sums, chance) -> {
                for (List<Integer> order : orders) {
                    Integer[] added = new Integer[k];
                    Arrays.setAll(added, j -> sums.get(j) + order.get(j));
                    Arrays.sort(added);
                    next.merge(List.of(added), chance / orders.size(), Double::sum);
                }
            });
            chances = next;
        }
        NavigableMap<Long, Double> bySquares = new TreeMap<>();
        chances.forEach((sums, chance) ->
                bySquares.merge(squares(sums.stream().mapToInt(sum -> sum).toArray()), chance, Double::sum));
        double p = bySquares.tailMap(observed).values().stream()
                .mapToDouble(chance -> chance)
                .sum();
        return new Exact(Math.min(1, p), bySquares.lastEntry().getValue());
    }

    private static Set<List<Integer>> orders(List<Integer> ranks) {
        if (ranks.size() == 1) {
            return Set.of(ranks);
        }
        Set<List<Integer>> orders = new LinkedHashSet<>();
        for (List<Integer> rest : orders(ranks.subList(1, ranks.size()))) {
            for (int at = 0; at <= rest.size(); at++) {
                List<Integer> order = new ArrayList<>(rest);
                order.add(at, ranks.get(0));
                orders.add(order);
            }
        }
        return orders;
    }

    int degreesOfFreedom() {
        return meanRanks.size() - 1;
    }

    /** The upper tail of the χ² distribution, which is what the paper and SciPy give. */
    double chiSquareP() {
        return Gamma.regularizedGammaQ(degreesOfFreedom() / 2.0, chiSquare / 2);
    }

    /** The p to use: the exact one, or else that of χ² if the blocks are enough. */
    OptionalDouble p() {
        if (exact.isPresent()) {
            return OptionalDouble.of(exact.get().p());
        }
        return untiedBlocks > TOO_FEW_FOR_CHI_SQUARE ? OptionalDouble.of(chiSquareP()) : OptionalDouble.empty();
    }

    /** Kendall's W, from 0 for no agreement between the blocks to 1 for one strict order in all. */
    double concordance() {
        return chiSquare / ((double) blocks * degreesOfFreedom());
    }
}

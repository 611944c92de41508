package xtcal.validate;

/** The unbroken range around offset 0 in which a band's average separation holds a threshold. */
public final class SweetSpot {
    /** How well an edge is known. */
    public enum Mark {
        /** Between two offsets of the scan, neither of which is the centre. */
        INTERPOLATED,
        /** The last offset still holds the threshold, and is given as the edge. */
        BEYOND_SCAN,
        /** Between the centre and its neighbour, where the curve is far from straight. */
        INSIDE_FIRST_STEP,
        /** There is no sweet spot, and the edge is given as 0. */
        CENTRE_UNDER_THRESHOLD
    }

    /** One end of a sweet spot. */
    public static final class Edge {
        private final double offsetCm;
        private final Mark mark;
        private final double stepCm;

        Edge(double offsetCm, Mark mark, double stepCm) {
            this.offsetCm = offsetCm;
            this.mark = mark;
            this.stepCm = stepCm;
        }

        public double offsetCm() {
            return offsetCm;
        }

        public Mark mark() {
            return mark;
        }

        /** The distance between the two offsets that bracket the edge, or 0 if none do. */
        public double stepCm() {
            return stepCm;
        }

        Edge mirrored() {
            return new Edge(0 - offsetCm, mark, stepCm);
        }
    }

    private final double centreDb;
    private final double thresholdDb;
    private final Edge left;
    private final Edge right;
    private final boolean isNoiseLimited;

    SweetSpot(double centreDb, double thresholdDb, Edge left, Edge right, boolean isNoiseLimited) {
        this.centreDb = centreDb;
        this.thresholdDb = thresholdDb;
        this.left = left;
        this.right = right;
        this.isNoiseLimited = isNoiseLimited;
    }

    /** The separation at offset 0, at the ear that the {@link SweetSpotRule} follows. */
    public double centreDb() {
        return centreDb;
    }

    /** The separation at the edges. */
    public double thresholdDb() {
        return thresholdDb;
    }

    public Edge left() {
        return left;
    }

    public Edge right() {
        return right;
    }

    public double widthCm() {
        return right.offsetCm() - left.offsetCm();
    }

    /** Whether the centre itself is under the threshold. */
    public boolean isEmpty() {
        return has(Mark.CENTRE_UNDER_THRESHOLD);
    }

    /** Whether an edge is beyond the scan, so that the true width is larger. */
    public boolean isLowerBound() {
        return has(Mark.BEYOND_SCAN);
    }

    /** Whether an edge is inside the scan's first step. */
    public boolean isCoarse() {
        return has(Mark.INSIDE_FIRST_STEP);
    }

    /** Whether noise limits a figure beside an edge, or the centre figure that a relative threshold comes from. */
    public boolean isNoiseLimited() {
        return isNoiseLimited;
    }

    private boolean has(Mark mark) {
        return left.mark() == mark || right.mark() == mark;
    }
}

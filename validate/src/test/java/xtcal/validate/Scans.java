package xtcal.validate;

import java.util.Arrays;
import xtcal.measure.Band;
import xtcal.measure.EarResponse;
import xtcal.measure.ImpulseMatrix;

/** Responses and scans whose figures are known in closed form. */
public final class Scans {
    public static final int RATE = 48_000;
    public static final Band SPEECH = new Band(100, 6000);

    private Scans() {}

    /** From taps as {@code [ear][source][tap]}. */
    public static EarResponse response(double[][][] taps) {
        return EarResponse.noiseless(ImpulseMatrix.of(RATE, taps).spectrum(Band.gridHz()));
    }

    /** The same separation at every frequency, with the right ear 6 dB louder than the left. */
    public static EarResponse flat(double leftDb, double rightDb) {
        return response(new double[][][] {{{1}, {Math.pow(10, -leftDb / 20)}}, {{2 * Math.pow(10, -rightDb / 20)}, {2}}
        });
    }

    /** A point whose natural separation is 3 dB on the left and 4 dB on the right. */
    public static ScanPoint point(double offsetCm, double leftDb, double rightDb) {
        return ScanPoint.of(offsetCm, flat(leftDb, rightDb), flat(3, 4));
    }

    /** A scan from rows of offset, left dB and right dB. */
    public static Result.Builder scan(double[]... rows) {
        return Result.builder(Source.REPLAYED, true)
                .points(Arrays.stream(rows)
                        .map(row -> point(row[0], row[1], row[2]))
                        .toList());
    }

    /** Worse ear: 4, 14, 22, 30, 20, 10 and 25 dB. The last is an island, cut off from the centre. */
    public static Result.Builder asymmetric() {
        return scan(
                new double[] {4, 10, 40},
                new double[] {-4, 9, 4},
                new double[] {0, 30, 33},
                new double[] {-3, 14, 16},
                new double[] {5, 25, 25},
                new double[] {-1, 22, 26},
                new double[] {2, 24, 20});
    }

    /** The response, with a stated noise power in every path. */
    public static EarResponse withNoise(EarResponse response, double power) {
        double[][][] noise = new double[2][response.sources()][Band.GRID_POINTS];
        Arrays.stream(noise).flatMap(Arrays::stream).forEach(path -> Arrays.fill(path, power));
        return new EarResponse(response.spectrum(), noise);
    }
}

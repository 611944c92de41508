package xtcal.validate;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;

/** Refuses scans from which no true result can be made. */
final class ScanChecks {
    private ScanChecks() {}

    static List<ScanPoint> ascending(List<ScanPoint> given) {
        List<ScanPoint> points =
                given.stream().sorted(Comparator.comparing(ScanPoint::pose)).toList();
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).pose().equals(points.get(i - 1).pose())) {
                throw new BadInputException(
                        "the scan has the offset " + points.get(i).pose() + " twice; give each offset once");
            }
            requireSameInputs(points.get(0), points.get(i));
        }
        return points;
    }

    static ScanPoint centre(List<ScanPoint> points) {
        return points.stream()
                .filter(point -> point.pose().isCentre())
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "the scan has no offset 0, which every figure starts from; add the centre"));
    }

    static void requireFit(ScanPoint centre, List<Band> bands, @Nullable Plant wanted, @Nullable ScanPoint closing) {
        int inputs = centre.throughFilter().sources();
        if (wanted == null && inputs != 2) {
            throw new BadInputException("the filter has " + Text.count(inputs, "input")
                    + ", so it has no separation; give the target that it was designed for");
        }
        if (wanted != null && wanted.loudspeakers() != inputs) {
            throw new BadInputException("the filter has " + Text.count(inputs, "input") + " and the target has "
                    + Text.count(wanted.loudspeakers(), "loudspeaker") + "; give the target that it was designed for");
        }
        if (closing != null) {
            if (!closing.pose().isCentre()) {
                throw new IllegalArgumentException("the closing centre must be at offset 0");
            }
            requireSameInputs(centre, closing);
        }
        int rateHz = Math.min(centre.sampleRateHz(), wanted == null ? Integer.MAX_VALUE : wanted.sampleRateHz());
        requireUnderNyquist(bands, rateHz);
    }

    static void requireUnderNyquist(List<Band> bands, int sampleRateHz) {
        for (Band band : bands) {
            if (Band.gridHz()[band.gridPoints().max().orElseThrow()] > sampleRateHz / 2.0) {
                throw new BadInputException("the band from " + band + " reaches past half the sample rate of "
                        + sampleRateHz + " Hz; report lower bands");
            }
        }
    }

    private static void requireSameInputs(ScanPoint a, ScanPoint b) {
        if (a.throughFilter().sources() != b.throughFilter().sources()) {
            throw new IllegalArgumentException("all points must come from one filter");
        }
    }
}

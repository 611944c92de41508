package xtcal.measure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * A microphone's frequency response, from the file that its maker ships. Between the file's rows, level and phase run
 * straight over log frequency; beyond its ends they are held.
 */
public final class MicrophoneCalibration {
    /** How far the correction reaches to each side. It resolves about 5 Hz, which a roll-off below 50 Hz needs. */
    private static final double REACH_S = 0.2;

    private final double[] frequenciesHz;
    private final double[] gainsDb;
    private final double[] phasesDeg;

    private MicrophoneCalibration(List<CalibrationTable.Row> rows) {
        frequenciesHz = rows.stream().mapToDouble(CalibrationTable.Row::hz).toArray();
        gainsDb = rows.stream().mapToDouble(CalibrationTable.Row::db).toArray();
        phasesDeg = rows.stream().mapToDouble(CalibrationTable.Row::degrees).toArray();
        for (int i = 1; i < phasesDeg.length; i++) {
            phasesDeg[i] -= 360 * Math.rint((phasesDeg[i] - phasesDeg[i - 1]) / 360);
        }
    }

    /**
     * Reads rows of Hz, dB and perhaps degrees, with any usual separator, decimal mark and encoding. A sensitivity in
     * the title is not part of the curve.
     *
     * @throws BadInputException with the line, if a row cannot be understood
     */
    public static MicrophoneCalibration read(Path file) {
        return new MicrophoneCalibration(new CalibrationTable(file).rows());
    }

    /** The microphone's own level at a frequency, which the correction takes away. */
    public double gainDb(double hz) {
        return interpolated(gainsDb, hz);
    }

    /** The samples by which every {@link #correction} at this rate delays, so that two ears keep their timing. */
    public static int correctionDelay(int sampleRateHz) {
        return Samples.frames(REACH_S, sampleRateHz);
    }

    /**
     * A filter of {@code 2·D + 1} taps with the response {@code 10^(−dB/20)·exp(−jφ)·exp(−jωD)}, where D is the {@link
     * #correctionDelay}. It is designed by frequency sampling, with the outer half of each side faded out.
     */
    public ImpulseMatrix correction(int sampleRateHz) {
        int delay = correctionDelay(sampleRateHz);
        int taps = 2 * delay + 1;
        int size = Fft.powerOfTwo(2 * taps);
        ComplexArray inverse = new ComplexArray(size / 2 + 1);
        for (int k = 0; k < inverse.length(); k++) {
            double hz = (double) k * sampleRateHz / size;
            double gain = Decibels.toAmplitude(-gainDb(hz));
            double phase = Math.toRadians(-interpolated(phasesDeg, hz));
            inverse.set(k, gain * Math.cos(phase), gain * Math.sin(phase));
        }
        double[] centred = Samples.wrappedSlice(Fft.inverse(inverse), -delay, taps);
        return ImpulseMatrix.of(new Audio(sampleRateHz, Samples.faded(centred, delay / 2, delay / 2)), 1);
    }

    private double interpolated(double[] values, double hz) {
        int found = Arrays.binarySearch(frequenciesHz, hz);
        if (found >= 0) {
            return values[found];
        }
        int above = -found - 1;
        if (above == 0 || above == values.length) {
            return values[Math.max(above - 1, 0)];
        }
        double low = frequenciesHz[above - 1];
        double high = frequenciesHz[above];
        double share = low == 0 ? hz / high : Math.log(hz / low) / Math.log(high / low);
        return values[above - 1] + share * (values[above] - values[above - 1]);
    }
}

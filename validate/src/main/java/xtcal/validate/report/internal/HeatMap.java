package xtcal.validate.report.internal;

import java.awt.image.BufferedImage;
import xtcal.measure.internal.Text;

/**
 * Values at the crossings of two ascending lists of coordinates, which may be uneven. Each pixel takes the nearest
 * value, so nothing is drawn that was not measured.
 *
 * @param cells as {@code [y][x]}. Values beyond the colour scale take the colour of its end
 */
@SuppressWarnings("ArrayRecordComponent") // Only carried to the renderer, never compared.
public record HeatMap(double[] xs, double[] ys, Cell[][] cells, Scale colours) {
    /** How many colours there are. Steps are easier to read off than a smooth ramp. */
    static final int STEPS = 10;

    /** Viridis (van der Walt and Smith, CC0) at even intervals. It keeps its order in grey, and for the colour-blind. */
    private static final int[] VIRIDIS = {
        0x440154, 0x482878, 0x3E4989, 0x31688E, 0x26828E, 0x1F9E89, 0x35B779, 0x6ECE58, 0xB5DE2B, 0xFDE725
    };

    /** A cell's value, and whether it is hatched as doubtful. A NaN is left blank. */
    public record Cell(double value, boolean isHatched) {}

    /** The colour at a part of the ramp, from 0 to 1. */
    static int viridis(double part) {
        double position = part * (VIRIDIS.length - 1);
        int below = Math.min((int) position, VIRIDIS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (VIRIDIS[below] >> shift) & 0xFF;
            int to = (VIRIDIS[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return rgb;
    }

    /** The value at which a step of the colours starts. */
    String stepLabel(int step) {
        return Text.plain(Math.rint(100 * colours.valueAt((double) step / STEPS)) / 100);
    }

    static int colourOfStep(int step) {
        return VIRIDIS[Math.max(0, Math.min(STEPS - 1, step))];
    }

    /** The whole area between these axes. */
    BufferedImage image(Scale x, Scale y, int width, int height) {
        int[] columns = nearest(xs, x, width);
        int[] rows = nearest(ys, y, height);
        int[] pixels = new int[width * height];
        for (int down = 0; down < height; down++) {
            Cell[] row = cells[rows[height - 1 - down]];
            for (int across = 0; across < width; across++) {
                pixels[down * width + across] = colour(row[columns[across]], (across + down) % 5 == 0);
            }
        }
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    private int colour(Cell cell, boolean isOnHatch) {
        if (Double.isNaN(cell.value())) {
            return 0xFFFFFF;
        }
        int step = (int) Math.floor(STEPS * (cell.value() - colours.low()) / (colours.high() - colours.low()));
        return cell.isHatched() && isOnHatch ? (step < STEPS / 2 ? 0xFFFFFF : 0x222222) : colourOfStep(step);
    }

    /** For each pixel along an axis, the index of the nearest coordinate. */
    private static int[] nearest(double[] coordinates, Scale scale, int pixels) {
        int[] indices = new int[pixels];
        int at = 0;
        for (int pixel = 0; pixel < pixels; pixel++) {
            double value = scale.valueAt((pixel + 0.5) / pixels);
            while (at + 1 < coordinates.length && value > (coordinates[at] + coordinates[at + 1]) / 2) {
                at++;
            }
            indices[pixel] = at;
        }
        return indices;
    }
}

package xtcal.validate.report.internal;

import java.util.HexFormat;
import java.util.List;

/** How a curve is drawn: a colour as 0xRRGGBB, and a style. The colours are Okabe and Ito's, for colour-blind readers. */
public record Pen(int rgb, Style style) {
    public static final Pen BLUE = new Pen(0x0072B2, Style.SOLID);
    public static final Pen RED = new Pen(0xD55E00, Style.SOLID);
    public static final Pen GREEN = new Pen(0x009E73, Style.SOLID);
    public static final Pen PURPLE = new Pen(0xCC79A7, Style.SOLID);
    public static final Pen ORANGE = new Pen(0xE69F00, Style.SOLID);
    public static final Pen SKY = new Pen(0x56B4E9, Style.SOLID);
    public static final Pen BLACK = new Pen(0x222222, Style.SOLID);
    public static final Pen GREY = new Pen(0x8A8F98, Style.SOLID);

    private static final List<Pen> DISTINCT = List.of(BLUE, RED, GREEN, PURPLE, ORANGE, SKY, BLACK);

    /** The shape of a curve's line and points. */
    public enum Style {
        SOLID,
        DASHED,
        DOTTED,
        /** A solid line with a dot at each point. */
        BEADED,
        /** A ring around each point, and no line. */
        RINGS
    }

    /** The pen for one of several curves: distinct colours if there are enough, and otherwise a ramp in their order. */
    public static Pen nth(int index, int count) {
        return count <= DISTINCT.size()
                ? DISTINCT.get(index)
                : new Pen(HeatMap.viridis(0.9 * index / (count - 1)), Style.SOLID);
    }

    public Pen with(Style other) {
        return new Pen(rgb, other);
    }

    /** The lengths of a dash and a gap; empty for an unbroken line. */
    List<Integer> dashes() {
        return switch (style) {
            case DASHED -> List.of(6, 4);
            case DOTTED -> List.of(2, 3);
            case SOLID, BEADED, RINGS -> List.of();
        };
    }

    static String css(int rgb) {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}

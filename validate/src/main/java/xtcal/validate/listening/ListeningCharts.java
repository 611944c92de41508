package xtcal.validate.listening;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.internal.Text;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.report.internal.Strokes;

/** The figures of the report: Bai and Lee's Figs. 14 to 17, and the grade by direction. */
final class ListeningCharts {
    /** Makes the plot of a half-width chart square, so that circles are round. */
    private static final int SQUARE_HEIGHT = 448;

    private static final double FULL_RADIUS_DEG = Direction.STEP_DEG / 2.0;
    private static final int CIRCLE_SIDES = 28;
    private static final double HALF_BOX = 0.26;

    private ListeningCharts() {}

    /** Must be drawn at half the page's width. A circle's area is the share of its target's answers. */
    static Chart judgedAgainstTarget(Tally tally) {
        String title = "Offset " + tally.offset() + ": judged against target ("
                + Text.count(tally.answers().size(), "answer") + ")";
        Chart chart = new Chart(title, azimuths("Target"), azimuths("Judged")).height(SQUARE_HEIGHT);
        new Strokes().add(-170, -170, 200, 200).draw(chart, "Perfect", Pen.GREY);
        new Strokes()
                .add(-20, 200, 200, -20)
                .add(-170, -10, -10, -170)
                .draw(chart, "Mirrored", Pen.GREY.with(Pen.Style.DASHED));
        addCircles(chart, tally, answer -> answer.grade() >= 4, "Grade 5 or 4", Pen.BLUE);
        addCircles(chart, tally, Answer::isReversal, "3 or 2", Pen.RED);
        addCircles(chart, tally, answer -> answer.grade() == 1, "1", Pen.BLACK);
        return chart;
    }

    private static void addCircles(Chart chart, Tally tally, Predicate<Answer> which, String name, Pen pen) {
        Strokes circles = new Strokes();
        for (Direction target : Direction.all()) {
            List<Answer> answers = answersTo(tally, target).toList();
            for (Direction judged : Direction.all()) {
                long count = answers.stream()
                        .filter(which.and(answer -> answer.judged().equals(judged)))
                        .count();
                if (count > 0) {
                    double radius = FULL_RADIUS_DEG * Math.sqrt((double) count / answers.size());
                    circles.add(IntStream.rangeClosed(0, CIRCLE_SIDES + 1)
                            .mapToDouble(side -> 2 * Math.PI * side / CIRCLE_SIDES)
                            .flatMap(turn -> DoubleStream.of(
                                    target.azimuthDeg() + radius * Math.cos(turn),
                                    judged.azimuthDeg() + radius * Math.sin(turn)))
                            .toArray());
                }
            }
        }
        circles.draw(chart, "", pen);
        // A ring outside the plot puts a ring, and not a line, in the legend.
        new Strokes().add(0, 360).draw(chart, name, pen.with(Pen.Style.RINGS));
    }

    private static Stream<Answer> answersTo(Tally tally, Direction target) {
        return tally.answers().stream().filter(answer -> answer.target().equals(target));
    }

    static Chart gradeByDirection(List<Tally> offsets) {
        Chart chart = new Chart("Mean grade by target", azimuths("Target"), grades("Mean grade"))
                .height(offsets.size() % 2 == 1 ? SQUARE_HEIGHT : 250);
        for (int i = 0; i < offsets.size(); i++) {
            Tally tally = offsets.get(i);
            Strokes means = new Strokes();
            for (int azimuth : degrees().toArray()) {
                IntStream grades = answersTo(tally, new Direction(azimuth)).mapToInt(Answer::grade);
                means.point(azimuth, grades.average().orElse(Double.NaN));
            }
            Pen pen = Pen.nth(i, offsets.size()).with(Pen.Style.BEADED);
            means.draw(chart, "Offset " + tally.offset(), pen);
        }
        return chart;
    }

    /** Median, quartiles and range, as in the paper's Fig. 17. */
    static Chart boxes(String title, List<Tally> tallies) {
        List<String> names = tallies.stream()
                .map(tally -> Cells.shortened(tally.condition(), 32)
                        + (tally.offsetCm().isPresent() ? ", " + tally.offset() : ""))
                .toList();
        Chart chart =
                new Chart(title, grades("Grade (5 is best)"), Scale.rows("", names)).height(64 + 36 * names.size());
        Strokes whiskers = new Strokes();
        Strokes boxes = new Strokes();
        Strokes medians = new Strokes();
        for (int i = 0; i < tallies.size(); i++) {
            double[] q = IntStream.rangeClosed(0, 4)
                    .mapToDouble(tallies.get(i)::quartile)
                    .toArray();
            double top = HALF_BOX - i;
            double bottom = -HALF_BOX - i;
            whiskers.add(q[0], -i, q[1], -i).add(q[3], -i, q[4], -i);
            for (double end : new double[] {q[0], q[4]}) {
                whiskers.add(end, HALF_BOX / 2 - i, end, -HALF_BOX / 2 - i);
            }
            boxes.add(q[1], top, q[3], top, q[3], bottom, q[1], bottom, q[1], top);
            medians.add(q[2], -i);
        }
        whiskers.draw(chart, "Range", Pen.BLACK);
        boxes.draw(chart, "Quartiles", Pen.BLUE);
        medians.draw(chart, "Median", Pen.RED.with(Pen.Style.RINGS));
        return chart;
    }

    private static IntStream degrees() {
        return Direction.all().stream().mapToInt(Direction::azimuthDeg).sorted();
    }

    private static Scale azimuths(String what) {
        return new Scale(what + " azimuth (°, positive to the left)", -170, 200, false, ticks(degrees()));
    }

    private static Scale grades(String label) {
        return new Scale(label, 0.8, 5.2, false, ticks(IntStream.rangeClosed(1, 5)));
    }

    private static List<Scale.Tick> ticks(IntStream values) {
        return values.mapToObj(value -> new Scale.Tick(value, Integer.toString(value)))
                .toList();
    }
}

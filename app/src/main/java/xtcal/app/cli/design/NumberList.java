package xtcal.app.cli.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;
import xtcal.validate.spans.StudySettings;

/** Reads a flag's numbers and ranges, such as {@code 10,60:120:15}. */
final class NumberList {
    private static final int MOST = StudySettings.MAX_POINTS;
    private static final String NUMBER = "\\s*([+-]?(?:\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9}))\\s*";
    private static final Pattern PART = Pattern.compile(NUMBER + "(?::" + NUMBER + ":" + NUMBER + ")?");

    private NumberList() {}

    /** A range is FROM:TO:STEP. It includes TO if a step reaches it exactly, so it is counted in decimals. */
    static List<Double> parse(String flag, String text) {
        List<Double> numbers = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher matcher = PART.matcher(part);
            if (!matcher.matches()) {
                throw new BadInputException(flag + " has \"" + part
                        + "\"; give numbers and ranges FROM:TO:STEP with commas between, such as 10,60:120:15");
            }
            BigDecimal from = new BigDecimal(matcher.group(1));
            BigDecimal to = matcher.group(2) == null ? from : new BigDecimal(matcher.group(2));
            BigDecimal step = matcher.group(3) == null ? BigDecimal.ONE : new BigDecimal(matcher.group(3));
            if (step.signum() <= 0 || to.compareTo(from) < 0) {
                throw new BadInputException(
                        flag + " has \"" + part + "\"; a range FROM:TO:STEP rises by a positive step, such as 5:180:5");
            }
            for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
                numbers.add(value.doubleValue());
                if (numbers.size() > MOST) {
                    throw new BadInputException(flag + " has more than " + MOST + " values; use a larger step");
                }
            }
        }
        return numbers;
    }
}

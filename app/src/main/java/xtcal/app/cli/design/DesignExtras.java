package xtcal.app.cli.design;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.Terminal;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.FilterFile;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.FileErrors;
import xtcal.validate.report.DesignReport;

/** The files that {@code design} can write beside the filter. */
final class DesignExtras {
    @Option(
            names = "--single-filter-out",
            paramLabel = "FILE.wav",
            description = "For single-filter: also write the one filter, which the plant's adjugate follows.")
    private @Nullable Path singleFile;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a report with the predicted separation and the metric spectra.")
    private @Nullable Path reportFile;

    /** Refuses, before the design starts, a file that cannot be written or would replace another. */
    void requireWritable(DesignSettings settings, Path filterFile) {
        if (singleFile != null) {
            if (settings.method() != Method.SINGLE_FILTER) {
                throw new BadInputException("--single-filter-out needs --method single-filter");
            }
            requireFree("--single-filter-out", singleFile, FilterFile::isFilter, filterFile);
        }
        if (reportFile != null) {
            requireFree("--report", reportFile, DesignExtras::isDesignReport, filterFile);
            if (singleFile != null && isSame(singleFile, reportFile)) {
                throw new BadInputException(reportFile + ": is named twice; name another file for --report");
            }
        }
    }

    private static boolean isSame(Path one, Path other) {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private static boolean isDesignReport(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(1024), StandardCharsets.UTF_8).contains("<title>Filter design: ");
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static void requireFree(String flag, Path file, Predicate<Path> isEarlierResult, Path filterFile) {
        if (isSame(file, filterFile)) {
            throw new BadInputException(file + ": is named by --out too; name another file for " + flag);
        }
        if (Files.exists(file) && !(Files.isRegularFile(file) && isEarlierResult.test(file))) {
            throw new BadInputException(
                    file + ": already exists, and is not an earlier result; name another file for " + flag);
        }
    }

    /**
     * Writes the files that were asked for, and names them.
     *
     * @param plantFiles those of the plants; none for a design from geometry
     */
    Map<String, String> write(
            Design design, DesignSettings settings, List<Plant> plants, List<Path> plantFiles, Terminal terminal) {
        Map<String, String> written = new LinkedHashMap<>();
        if (singleFile != null) {
            FilterFile.writeSingle(singleFile, design.singleFilter().orElseThrow());
            written.put("one filter", singleFile.toString());
            if (!settings.isFullBand()) {
                terminal.warn(singleFile + " is silent outside the design band, where the whole matrix plays plain"
                        + " stereo; add that bypass yourself, or design with --band full");
            }
        }
        if (reportFile != null) {
            int centre = plants.size() == 1 ? 0 : centre(plantFiles);
            DesignReport.write(reportFile, plants.get(centre), design, settings);
            written.put("report", reportFile + (plants.size() == 1 ? "" : ", predicted on " + plantFiles.get(centre)));
        }
        return written;
    }

    /** The plant whose stored offset is nearest 0, or else the middle one of the list. */
    private static int centre(List<Path> files) {
        List<Double> distances = files.stream()
                .flatMap(file -> PlantFile.pose(file).stream())
                .map(pose -> Math.abs(pose.offsetCm()))
                .toList();
        return distances.size() < files.size() ? files.size() / 2 : distances.indexOf(Collections.min(distances));
    }
}

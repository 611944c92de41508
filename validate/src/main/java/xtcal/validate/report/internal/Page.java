package xtcal.validate.report.internal;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Text;

/** One self-contained, printable HTML page, filled from the top down. All text given to it stays text. */
public final class Page {
    private static final int WIDTH = 960;
    private static final int HALF_WIDTH = 470;

    /** The colour of a banner. */
    public enum Tone {
        GOOD,
        BAD,
        CAUTION,
        PLAIN
    }

    private final String title;
    private final boolean isOnPaper;
    private final List<DomContent> parts = new ArrayList<>();
    private final ChartSvg svg = new ChartSvg();

    /** Starts a page; {@code version} names the program, and may be empty. */
    public Page(String title, String version) {
        this(title, version, false);
    }

    /** Starts a page for {@link #writePdf}. */
    public static Page onPaper(String title, String version) {
        return new Page(title, version, true);
    }

    private Page(String title, String version, boolean isOnPaper) {
        this.title = title;
        this.isOnPaper = isOnPaper;
        parts.add(header(h1(title), span(version)));
    }

    public void banner(Tone tone, String headline, String text) {
        parts.add(div(strong(headline), span(text)).withClass("banner " + Text.word(tone)));
    }

    public void heading(String text) {
        parts.add(h2(text));
    }

    public void subheading(String text) {
        parts.add(h3(text));
    }

    /** A paragraph that introduces what follows. */
    public void text(String text) {
        parts.add(p(text));
    }

    /** A note in small type on the part before it. */
    public void note(String text) {
        parts.add(p(text).withClass("note"));
    }

    public void code(String text) {
        parts.add(pre(text));
    }

    /** A table of figures. The first row is its heading, and the first column names the rows. */
    public void table(List<List<String>> rows) {
        table("figures", rows);
    }

    /** As {@link #table}, for cells that hold words. */
    public void wordTable(List<List<String>> rows) {
        table("words", rows);
    }

    private void table(String kind, List<List<String>> rows) {
        parts.add(div(TagCreator.table(
                                TagCreator.thead(tr(each(rows.get(0), cell -> th(Text.capitalised(cell))))),
                                TagCreator.tbody(each(rows.subList(1, rows.size()), row -> tr(each(row, Page::cell)))))
                        .withClass(kind))
                .withClass("scroll"));
    }

    private static DomContent cell(String text) {
        if (text.endsWith("*")) {
            return td(
                    TagCreator.text(text.substring(0, text.length() - 1)),
                    span("*").withClass("mark"));
        }
        return td(text).withCondClass(text.equals("PASS") || text.equals("FAIL"), text.toLowerCase(Locale.ROOT));
    }

    /** Names and their values, in the map's order. */
    public void facts(Map<String, String> facts) {
        parts.add(TagCreator.table()
                .withClass("facts")
                .with(facts.entrySet().stream()
                        .map(fact -> tr(th(Text.capitalised(fact.getKey())), td(fact.getValue())))));
    }

    /** A chart across the page. */
    public void chart(Chart chart) {
        parts.add(drawn(chart, WIDTH));
    }

    /** Charts in rows of two; one that is left over goes across the page. */
    public void charts(List<Chart> charts) {
        for (int i = 0; i < charts.size(); i += 2) {
            parts.add(
                    i + 1 == charts.size()
                            ? drawn(charts.get(i), WIDTH)
                            : div(drawn(charts.get(i), HALF_WIDTH), drawn(charts.get(i + 1), HALF_WIDTH))
                                    .withClass("pair"));
        }
    }

    private DomContent drawn(Chart chart, int width) {
        return isOnPaper
                ? Paper.figure(chart, width)
                : figure(figcaption(chart.title), rawHtml(svg.draw(chart, width)), Legend.of(chart));
    }

    /** Writes the page, in place of any file of that name. */
    public void write(Path file) {
        DomContent viewport = meta().withName("viewport").withContent("width=device-width, initial-scale=1");
        DomContent style = TagCreator.style().with(rawHtml(styleSheet("report.css")));
        DomContent head = head(meta().withCharset("utf-8"), viewport, TagCreator.title(title), style);
        DomContent page = html(head, body().with(parts)).withLang("en");
        AtomicFile.write(file, "<!DOCTYPE html>\n" + page.render() + "\n");
    }

    /** Lines for each party's name, date and signature, under a heading that stays with it. */
    public void signatures(List<String> parties) {
        DomContent table = TagCreator.table(tr(th(), th("Name"), th("Place and date"), th("Signature")))
                .with(parties.stream().map(party -> tr(td(party), td(), td(), td())));
        parts.add(div(h2("Signatures"), table).withClass("signatures"));
    }

    /** Writes a page that was started {@link #onPaper}. Every sheet shows the stamp, unless that is empty, and the footer. */
    public void writePdf(Path file, String stamp, String footer) {
        Paper.write(file, title, parts, stamp, footer);
    }

    static String styleSheet(String name) {
        try (InputStream file = Page.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(file).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package xtcal.app.gui.workspace;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.plot.PlotScales;
import xtcal.measure.Ear;
import xtcal.measure.Plant;

/** A list to choose from for each loudspeaker's or ear's channel, from the left. */
final class ChannelList extends FlowPane {
    private final boolean isEars;
    private final Workspace workspace;
    private final Consumer<String> commit;
    private List<Integer> channels = List.of();
    private int available;

    ChannelList(boolean isEars, Workspace workspace, Consumer<String> commit) {
        super(4, 4);
        this.isEars = isEars;
        this.workspace = workspace;
        this.commit = commit;
        workspace.devices.found.addListener((property, before, now) -> show(typed(channels)));
    }

    void show(String typed) {
        List<Integer> given = Pattern.compile("\\d{1,4}")
                .matcher(typed)
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .limit(Plant.MAX_LOUDSPEAKERS)
                .toList();
        List<Integer> now = given.size() < 2 ? List.of(1, 2) : given;
        int count = workspace.devices.channels(workspace.draft, isEars);
        if (now.equals(channels) && count == available) {
            return;
        }
        channels = now;
        available = count;
        getChildren()
                .setAll(IntStream.range(0, channels.size()).mapToObj(this::list).toList());
        if (!isEars && channels.size() > 2) {
            add("−", "Remove a loudspeaker", channels.subList(0, channels.size() - 1));
        }
        if (!isEars && channels.size() < Plant.MAX_LOUDSPEAKERS) {
            List<Integer> more = new ArrayList<>(channels);
            more.add(Collections.max(channels) + 1);
            add("+", "Add a loudspeaker", more);
        }
    }

    private void add(String sign, String help, List<Integer> changed) {
        Button button = Ui.button("speakers" + sign, sign, () -> commit.accept(typed(changed)), Styles.FLAT);
        button.setTooltip(new Tooltip(help));
        button.setAccessibleText(help);
        getChildren().add(button);
    }

    private Node list(int place) {
        String name = isEars
                ? PlotScales.ear(place == 0 ? Ear.LEFT : Ear.RIGHT)
                : PlotScales.loudspeaker(place, channels.size());
        ComboBox<Integer> list =
                Ui.choice(name, IntStream.rangeClosed(1, available).boxed().toList());
        list.setTooltip(new Tooltip(name));
        list.setValue(channels.get(place));
        list.setPrefWidth(72);
        list.setOnAction(e -> {
            List<Integer> changed = new ArrayList<>(channels);
            changed.set(place, list.getValue());
            channels = changed;
            commit.accept(typed(changed));
        });
        return list;
    }

    private static String typed(List<Integer> channels) {
        return channels.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}

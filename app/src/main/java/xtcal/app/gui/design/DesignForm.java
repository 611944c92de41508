package xtcal.app.gui.design;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.KeyField;
import xtcal.app.gui.workspace.RigDraft;
import xtcal.app.gui.workspace.Workspace;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.design.ShapeFactor;
import xtcal.design.Target;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigText;

/** The method, and those of its settings that it heeds. */
final class DesignForm extends VBox {
    private static final String METHOD = "design.method";
    private static final Set<Method> QUICK = Set.of(Method.KIRKEBY, Method.FLAT_ENVELOPE, Method.ROBUST);
    /** An example of each setting that only some methods heed, to ask the library with. */
    private static final Map<String, UnaryOperator<DesignSettings>> OPTIONAL = Map.of(
            "design.target",
            s -> s.withTarget(Target.FLAT),
            "design.beta",
            s -> s.withBeta(1),
            "design.cutoff_hz",
            s -> s.withCutoffHz(6000),
            "design.cross_weight",
            s -> s.withCrossWeight(1),
            "design.max_deviation_db",
            s -> s.withMaxDeviationDb(1),
            "design.shape",
            s -> s.withShape(ShapeFactor.curve(new double[] {100, 200}, new double[] {20, 0})));

    private final RigDraft draft;

    DesignForm(Workspace workspace) {
        super(7);
        draft = workspace.draft;
        ComboBox<String> method = Ui.choice("Method", RigField.named(METHOD).choices());
        method.setId("method");
        draft.onChecked(() -> method.setValue(Text.word(method())));
        method.setOnAction(e -> choose(named(method.getValue())));
        getChildren().add(Ui.labelled("Method", method));
        for (RigField key : RigField.all()) {
            if (key.table().equals("design") && !key.name().equals(METHOD)) {
                getChildren()
                        .add(Ui.showWhen(
                                field(key.name(), workspace),
                                Bindings.createBooleanBinding(
                                        () -> heeds(method(), key.name())
                                                || !draft.given(key.name()).isEmpty(),
                                        draft.checked)));
            }
        }
    }

    /** Whether a method works in the frequency domain, which is quick enough to follow a slider. */
    static boolean isQuick(RigText text) {
        return QUICK.contains(methodOf(text));
    }

    private KeyField field(String key, Workspace workspace) {
        KeyField field = new KeyField(key, workspace);
        BooleanSupplier isLive = () -> isQuick(draft.text.get());
        return switch (key) {
            case "design.max_gain_db" -> field.withSlider(0, 30, false, isLive);
            case "design.beta" -> field.withSlider(1e-5, 1, true, isLive);
            case "design.cutoff_hz" -> field.withSlider(500, 20_000, true, isLive);
            case "design.cross_weight" -> field.withSlider(1, 1000, true, isLive);
            default -> field;
        };
    }

    private Method method() {
        return methodOf(draft.text.get());
    }

    private static Method methodOf(RigText text) {
        return named(text.values().getOrDefault(METHOD, ""));
    }

    private static Method named(String word) {
        String given = word.replaceAll("[^A-Za-z]", "");
        return Arrays.stream(Method.values())
                .filter(method -> method.name().replace("_", "").equalsIgnoreCase(given))
                .findAny()
                .orElse(Method.KIRKEBY);
    }

    /** Takes out what the new method would refuse, and gives direct a stereo pair to aim at. */
    private void choose(Method method) {
        if (method == method()) {
            return;
        }
        RigText text = draft.text.get().with(METHOD, '"' + Text.word(method) + '"');
        for (String key : DesignPreview.designKeys(text).keySet()) {
            text = heeds(method, key) ? text : text.without(key);
        }
        draft.text.set(method == Method.DIRECT ? text.with("design.virtual_azimuths_deg", "[30, -30]") : text);
    }

    private static boolean heeds(Method method, String key) {
        if (key.startsWith("design.virtual")) {
            return method == Method.DIRECT;
        }
        if (key.equals("design.offsets_cm")) {
            return method == Method.ROBUST;
        }
        DesignSettings plain = DesignSettings.defaults().withMethod(method);
        return refusal(OPTIONAL.getOrDefault(key, settings -> settings).apply(plain))
                .equals(refusal(plain));
    }

    private static String refusal(DesignSettings settings) {
        try {
            settings.requireConsistent();
            return "";
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        }
    }
}

package xtcal.app.gui.design;

import java.util.Map;
import java.util.concurrent.Callable;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.KeyField;
import xtcal.app.gui.workspace.RigDraft;
import xtcal.app.gui.workspace.Workspace;
import xtcal.design.Method;
import xtcal.design.internal.DesignSetting;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigText;

/** The method, and those of its settings that it uses. */
final class DesignForm extends VBox {
    private static final String METHOD = "design.method";

    private final RigDraft draft;

    DesignForm(Workspace workspace) {
        super(7);
        draft = workspace.draft;
        ComboBox<String> method = Ui.withId("method", Ui.choice("Method", DesignSetting.METHOD.choices()));
        draft.onChecked(() -> method.setValue(Text.word(method())));
        method.setOnAction(e -> choose(Text.choice(Method.class, method.getValue())));
        getChildren().add(Ui.labelled("Method", method));
        for (RigField key : RigField.all()) {
            key.design()
                    .filter(setting -> !setting.equals(DesignSetting.METHOD))
                    .ifPresent(setting -> addField(key.name(), setting, workspace));
        }
    }

    private void addField(String key, DesignSetting setting, Workspace workspace) {
        KeyField field = new KeyField(key, workspace);
        if (!setting.slider().isEmpty()) {
            field.addSlider(setting.slider().get(0), setting.slider().get(1), () -> isQuick(draft.text.get()));
        }
        boolean isOffered = !setting.equals(DesignSetting.VIRTUAL_AZIMUTHS);
        Callable<Boolean> isShown = () ->
                (isOffered && setting.isUsedBy(method())) || !draft.given(key).isEmpty();
        getChildren().add(Ui.showWhen(field, Bindings.createBooleanBinding(isShown, draft.checked)));
    }

    /** Whether a method is quick enough to follow a slider. */
    static boolean isQuick(RigText text) {
        return methodOf(text.values()).has(Method.Trait.FREQUENCY_DOMAIN);
    }

    private Method method() {
        return methodOf(draft.text.get().values());
    }

    static Method methodOf(Map<String, String> keys) {
        return Text.constant(Method.class, RigField.named(METHOD).shown(keys.getOrDefault(METHOD, "")))
                .orElse(Method.KIRKEBY);
    }

    /** Removes what the new method would refuse, and gives one that needs virtual loudspeakers a stereo pair. */
    private void choose(Method method) {
        if (method == method()) {
            return;
        }
        RigText text = draft.text.get().with(METHOD, '"' + Text.word(method) + '"');
        for (DesignSetting setting : DesignSetting.all()) {
            text = setting.isUsedBy(method) || setting.key.isEmpty() ? text : text.without("design." + setting.key);
        }
        DesignSetting layout = DesignSetting.VIRTUAL_LAYOUT;
        draft.text.set(layout.isUsedBy(method) ? text.with("design." + layout.key, layout.example) : text);
    }
}

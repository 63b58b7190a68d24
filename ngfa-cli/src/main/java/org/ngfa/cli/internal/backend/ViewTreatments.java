package org.ngfa.cli.internal.backend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.advice.FitChecks;
import org.ngfa.core.internal.model.binding.ByView;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;

/** Settles each view's likelihood and preparation: by its file's options, else the command's, else its format. */
public final class ViewTreatments {
    private static final String LIKELIHOOD = LikelihoodChoice.SETTING.key();
    private static final String TRANSFORM = Preparation.TRANSFORM.key();
    private static final String TOP_FEATURES = Preparation.TOP_FEATURES.key();
    private static final String NONE = Preparation.TRANSFORM.defaultValue();

    private final Map<String, String> forAll;
    private final Method method;
    private final Settings given;

    /** Empty for a method that fits every view as Gaussian, or has a likelihood setting of its own making. */
    private final Optional<Setting<?>> setting;

    /** The setting's items. A later one takes the place of an earlier. */
    private final List<String> likelihoods = new ArrayList<>();

    private final Map<String, Settings> preparations = new HashMap<>();
    private final List<String> notices = new ArrayList<>();

    public ViewTreatments(LoadedViews loaded, ReadOptions options, Method method, Settings settings) {
        this.forAll = options.asMap();
        this.method = method;
        this.given = settings;
        this.setting = method.settings().stream()
                .filter(known -> known.description().equals(LikelihoodChoice.SETTING.description()))
                .findFirst();
        likelihoods.add(setting.map(known -> settings.asMap().get(known.key())).orElse(LikelihoodChoice.GAUSSIAN));
        // A transform for a view that is not there is refused.
        ByView.of(
                TRANSFORM,
                forAll.getOrDefault(TRANSFORM, NONE),
                loaded.dataset().views().stream().map(View::name).toList(),
                NONE);
        for (View view : loaded.dataset().views()) {
            ViewSource source = loaded.sources().get(view.name());
            settle(
                    view,
                    source == null ? Map.of() : source.options().asMap(),
                    loaded.autoLikelihood().contains(view.name()));
        }
    }

    public Settings preparation(View view) {
        return Objects.requireNonNull(preparations.get(view.name()));
    }

    /** The method's settings, with the likelihood of each view that has one of its own. */
    public Settings settings() {
        return setting.map(known -> method.resolve(given.with(known.key(), String.join(",", likelihoods))))
                .orElse(given);
    }

    Settings settingsForChecks() {
        return given.with(LIKELIHOOD, String.join(",", likelihoods));
    }

    public List<String> notices() {
        return notices;
    }

    private void settle(View view, Map<String, String> own, boolean autoByFormat) {
        Map<String, String> ofCommand = ByView.parse(TRANSFORM, forAll.getOrDefault(TRANSFORM, NONE));
        Optional<String> byName = Optional.ofNullable(own.getOrDefault(TRANSFORM, ofCommand.get(view.name())));
        String transform = byName.orElse(ofCommand.getOrDefault(ByView.OTHERS, NONE));
        String asked = asked(view.name(), own, autoByFormat && transform.equals(NONE));
        String likelihood = asked;
        if (asked.equals(LikelihoodChoice.AUTO)) {
            boolean transformedByName = byName.isPresent() && !transform.equals(NONE);
            likelihood = transformedByName
                    ? LikelihoodChoice.GAUSSIAN
                    : LikelihoodChoice.of(Settings.defaults().with(LIKELIHOOD, asked), view);
            notices.add("View '" + view.name() + "' gets the likelihood " + likelihood + ", which suits its values.");
        }
        if (!likelihood.equals(named(view.name()))) {
            likelihoods.add(view.name() + "=" + likelihood);
        }
        if (!transform.equals(NONE) && !FitChecks.takesAnyValue(likelihood)) {
            String clash = "View '" + view.name() + "' has the likelihood " + likelihood + ", which takes its values as"
                    + " they are";
            if (byName.isPresent()) {
                throw new InputException(
                        clash + ". Leave out its #transform or its name in --transform, or add #likelihood=gaussian.");
            }
            notices.add(clash + ", so it is not transformed.");
            transform = NONE;
        }
        String top = own.getOrDefault(TOP_FEATURES, forAll.getOrDefault(TOP_FEATURES, "0"));
        preparations.put(view.name(), Settings.of(Map.of(TRANSFORM, transform, TOP_FEATURES, top)));
    }

    private String asked(String view, Map<String, String> own, boolean autoByDefault) {
        String ofFile = own.get(LIKELIHOOD);
        if (ofFile != null) {
            String name = ofFile.strip().toLowerCase(Locale.ROOT);
            if (setting.isEmpty() && !name.equals(LikelihoodChoice.GAUSSIAN)) {
                throw new InputException("Method '" + method.name() + "' offers no choice of likelihood, so view '"
                        + view + "' cannot have '" + ofFile + "'. Choose another method, or use --transform.");
            }
            return name;
        }
        Map<String, String> ofCommand = setting.isPresent() && forAll.containsKey(LIKELIHOOD)
                ? LikelihoodChoice.byView(likelihoods.get(0))
                : Map.of();
        boolean open = setting.isPresent() && !ofCommand.containsKey(view) && !ofCommand.containsKey("");
        return open && autoByDefault ? LikelihoodChoice.AUTO : named(view);
    }

    private String named(String view) {
        return LikelihoodChoice.named(Settings.defaults().with(LIKELIHOOD, likelihoods.get(0)), view);
    }
}

package io.symbio.internal.scheme;

import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Radio;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Collects the settings of a point that a scheme cannot serve, for {@link io.symbio.api.Scheme#unservedSetting}. */
final class SettingCheck {
    private final Function<String, Object> point;
    private final List<String> unserved = new ArrayList<>();

    SettingCheck(Function<String, Object> point) {
        this.point = point;
    }

    /** The scheme serves these parameters only at their defaults. */
    SettingCheck onlyDefault(Parameter<?>... parameters) {
        for (Parameter<?> parameter : parameters) {
            refuseIf(!point.apply(parameter.name()).equals(parameter.defaultValue()), parameter);
        }
        return this;
    }

    /** The scheme climbs a smooth utility of the SINRs, at full power and with the study's reflections. */
    SettingCheck onlyBeamformers() {
        onlyDefault(Radio.REFLECTION_CONTROL);
        Object utility = point.apply(Optimization.UTILITY.name());
        refuseIf(utility.equals("least-power") || utility.equals("max-min"), Optimization.UTILITY);
        return this;
    }

    Optional<String> unserved() {
        return unserved.isEmpty() ? Optional.empty() : Optional.of(String.join(" or ", unserved));
    }

    private void refuseIf(boolean refused, Parameter<?> parameter) {
        if (refused) {
            Object value = point.apply(parameter.name());
            unserved.add(parameter.name() + ": " + (value instanceof Double number ? Parameter.format(number) : value));
        }
    }
}

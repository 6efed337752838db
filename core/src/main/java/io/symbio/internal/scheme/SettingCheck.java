package io.symbio.internal.scheme;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Radio;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
            refuseIf(!value(parameter).equals(parameter.defaultValue()), parameter);
        }
        return this;
    }

    /** The scheme does not serve these values. */
    SettingCheck refuse(Parameter<?> parameter, Object... values) {
        return refuseIf(List.of(values).contains(value(parameter)), parameter);
    }

    /** The scheme chooses one beam and the receivers, for a smooth utility of one user's and some tags' SINRs. */
    SettingCheck onlyOneBeam() {
        return onlyDefault(
                        Radio.REFLECTION_CONTROL,
                        Network.USERS,
                        Network.TAG_BEAM,
                        Network.TAG_ELEMENTS,
                        Network.SURFACE_ELEMENTS)
                .refuse(Radio.TAGS, 0)
                .refuse(Optimization.UTILITY, "least-power", "max-min");
    }

    Optional<String> unserved() {
        return unserved.isEmpty() ? Optional.empty() : Optional.of(String.join(" or ", unserved));
    }

    private SettingCheck refuseIf(boolean refused, Parameter<?> parameter) {
        if (refused) {
            Object value = value(parameter);
            unserved.add(parameter.name() + ": " + (value instanceof Double number ? Parameter.format(number) : value));
        }
        return this;
    }

    /** A caller that does not know a parameter means its default. */
    Object value(Parameter<?> parameter) {
        return Objects.requireNonNullElse(point.apply(parameter.name()), parameter.defaultValue());
    }
}

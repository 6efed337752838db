package io.symbio.internal.parameter;

/** A parameter's value is not allowed. The message gives the name and the cause. */
public final class ParameterException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String parameter;
    private final String reason;

    public ParameterException(String parameter, String reason) {
        super(parameter + ": " + reason);
        this.parameter = parameter;
        this.reason = reason;
    }

    /** Returns the name of the parameter at fault. */
    public String parameter() {
        return parameter;
    }

    /** Returns the cause, without the name. */
    public String reason() {
        return reason;
    }
}

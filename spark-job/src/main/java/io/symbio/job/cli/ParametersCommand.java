package io.symbio.job.cli;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.job.study.Values;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "parameters", description = "List each parameter with its unit, default and range.")
final class ParametersCommand implements Runnable {
    static final List<String> HEADINGS = List.of("Parameter", "Unit", "Default", "Range", "Meaning");

    /** A longer cell pushes on the rest of its own line, and does not widen its column. */
    private static final int WIDEST_COLUMN = 24;

    private final SymbioCommand symbio;

    ParametersCommand(SymbioCommand symbio) {
        this.symbio = symbio;
    }

    @Override
    public void run() {
        TextTable table = new TextTable().widest(WIDEST_COLUMN);
        table.add(HEADINGS);
        Point.PARAMETERS.forEach(parameter -> table.add(cells(parameter)));
        symbio.console().result(table.render());
    }

    static List<String> cells(Parameter<?> parameter) {
        boolean perTag = parameter.kind() == Parameter.Kind.PER_TAG;
        return List.of(
                parameter.name(),
                parameter.unit(),
                perTag ? "unset" : Values.format(parameter.defaultValue()),
                (perTag ? "each " : "") + parameter.range(),
                parameter.help());
    }
}

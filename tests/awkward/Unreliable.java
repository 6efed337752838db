import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import org.ejml.data.ZMatrixRMaj;

/** Sends from the first antenna alone. It throws on some realizations, and on all with three tags. */
public final class Unreliable implements Scheme {
    @Override
    public Design design(Problem problem) {
        if (problem.parameter("tags").equals(3) || problem.random().nextInt(4) == 0) {
            throw new IllegalStateException("</td><img src=x onerror=alert(1)> no design");
        }
        ZMatrixRMaj transmit = new ZMatrixRMaj((Integer) problem.parameter("tx_antennas"), 1);
        transmit.setReal(0, 0, Math.sqrt(problem.powerBudget()));
        return problem.withReceivers(transmit);
    }
}

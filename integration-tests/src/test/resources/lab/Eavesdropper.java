package lab;

import io.symbio.api.Channel;
import io.symbio.api.ChannelModel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.OwnArray;
import io.symbio.api.OwnMetric;
import io.symbio.api.Problem;
import java.util.stream.DoubleStream;

/** As a channel model, adds a random link to Symbio's draw. As a metric, gives the amplitude that leaks along it. */
public final class Eavesdropper implements ChannelModel, OwnMetric {
    @Override
    public Channel draw(Problem builtIn) {
        double[] gains = DoubleStream.generate(builtIn.random()::nextGaussian)
                .limit(builtIn.channel().txAntennas())
                .toArray();
        return builtIn.channel().withExtra("eve", OwnArray.of(gains));
    }

    @Override
    public double of(Problem truth, Design design, Metrics scores) {
        double[] gains = truth.channel().extra().get("eve").data();
        double sum = 0;
        for (int antenna = 0; antenna < gains.length; antenna++) {
            sum += gains[antenna] * design.transmit().getReal(antenna, 0);
        }
        return sum;
    }
}

package sparc.sim.plot;

import static sparc.internal.util.Checks.require;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import sparc.Snr;
import sparc.profile.CapacityRegion;
import sparc.profile.Topology;

/** Draws a two-user capacity region, with what time-sharing reaches and with pairs of rates. */
public final class RegionPlot {

    private static final int STEPS = 400;

    private RegionPlot() {}

    /** The picture as a PNG file. */
    public static byte[] png(CapacityRegion region, List<List<Double>> points) throws IOException {
        require(region.snrs().size() == 2, "only a region of two users can be drawn");
        Snr first = region.snrs().get(0);
        Snr second = region.snrs().get(1);
        XYChart chart = new XYChartBuilder()
                .width(760)
                .height(560)
                .title(String.format(
                        Locale.ROOT,
                        "%s at %.1f dB and %.1f dB",
                        region.topology() == Topology.MAC ? "Multiple access" : "Broadcast",
                        first.db(),
                        second.db()))
                .xAxisTitle("user 1, bits per sample")
                .yAxisTitle("user 2, bits per sample")
                .build();
        style(chart.getStyler());

        double[] rates = IntStream.rangeClosed(0, STEPS + 1)
                .mapToDouble(step -> first.capacity() * Math.min(1 - 1e-9, (double) step / STEPS))
                .toArray();
        double[] limits = Arrays.stream(rates)
                .map(rate -> region.largestRate(1, List.of(rate, 0.0)))
                .toArray();
        limits[STEPS + 1] = 0;
        line(chart.addSeries("capacity", rates, limits), new Color(0x1F4E79), new BasicStroke(2.5f));
        line(
                chart.addSeries("time-sharing at the same power", new double[] {0, first.capacity()}, new double[] {
                    second.capacity(), 0
                }),
                Color.GRAY,
                new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {7, 5}, 0));
        for (List<Double> point : points) {
            chart.addSeries(point.get(0) + " + " + point.get(1) + " bits", point.subList(0, 1), point.subList(1, 2))
                    .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                    .setMarkerColor(new Color(0xC0392B));
        }
        return render(chart);
    }

    private static byte[] render(XYChart chart) throws IOException {
        BufferedImage image = new BufferedImage(chart.getWidth(), chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        // Otherwise each point of a curve snaps to a pixel, and the curve looks ragged.
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        chart.paint(graphics, chart.getWidth(), chart.getHeight());
        graphics.dispose();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }

    private static void line(XYSeries series, Color colour, BasicStroke stroke) {
        series.setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineStyle(stroke);
    }

    private static void style(XYStyler style) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
        style.setXAxisMin(0.0)
                .setYAxisMin(0.0)
                .setAxisTitleFont(font)
                .setAxisTickLabelsFont(font)
                .setPlotGridLinesColor(new Color(0xE4E4E4));
        style.setXAxisTickMarkSpacingHint(100).setLocale(Locale.ROOT);
        style.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(font.deriveFont(17f))
                .setLegendFont(font.deriveFont(14f));
        style.setLegendPosition(Styler.LegendPosition.InsideSW)
                .setLegendBorderColor(Color.LIGHT_GRAY)
                .setMarkerSize(12);
    }
}
